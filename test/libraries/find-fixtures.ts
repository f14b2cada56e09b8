import 'reflect-metadata';
import {
  AfterLoad,
  ChildEntity,
  Column,
  DeleteDateColumn,
  Entity,
  JoinColumn,
  JoinTable,
  ManyToMany,
  ManyToOne,
  OneToMany,
  OneToOne,
  PrimaryColumn,
  RelationId,
  TableInheritance,
  ViewColumn,
  ViewEntity,
  VirtualColumn,
} from 'typeorm';

// What a fork's entities may have. No foreign key is enforced, as if a policy hid some rows.

const loose = { createForeignKeyConstraints: false };
const prefixed = {
  to: (value) => (typeof value === 'string' ? value.replace(/^#/, '') : value),
  from: (value) => value && `#${value}`,
};

/** What the SQL of virtual columns depends on. Without a `secret`, that column's function throws. */
export const outside = { factor: 1, secret: 1 };

class Numbered {
  @PrimaryColumn('integer') id;
  @Column('text', { nullable: true }) name;
}

@Entity()
export class Country extends Numbered {
  @DeleteDateColumn({ type: 'timestamptz' }) deletedAt;
}

@Entity({ orderBy: { name: 'DESC', id: 'ASC' } })
export class Author extends Numbered {
  @ManyToOne(() => Country, { ...loose, eager: true }) country;
  @OneToMany(() => Book, 'author') books;
  @OneToOne(() => Cover, 'painter') cover;
}

@Entity()
export class Shelf {
  @PrimaryColumn('integer') room;
  @PrimaryColumn('text') id;
  @Column('text', { nullable: true }) name;
}

class Size {
  @Column('integer', { nullable: true }) width;
  @ManyToOne(() => Country, loose) standard;
  unit = 'cm';
}

@Entity()
export class Book {
  @Column('text', { nullable: true }) name = 'untitled';
  @PrimaryColumn('uuid') id;
  @Column('text', { nullable: true, transformer: prefixed }) code;
  @Column('text', { nullable: true, select: false }) note;
  @Column('timestamptz', { nullable: true }) soldAt;
  @Column('boolean', { nullable: true }) isNew;
  @Column('bigint', { nullable: true }) copies;
  @Column('jsonb', { nullable: true }) details;
  @Column('integer', { nullable: true, array: true }) years;
  @Column(() => Size) size;
  @VirtualColumn('integer', { query: (alias) => `length(${alias}.name) * ${outside.factor}` })
  weight;
  @VirtualColumn('integer', { select: false, query: () => outside.secret.toFixed() }) secret;
  @DeleteDateColumn({ type: 'timestamptz' }) deletedAt;
  @ManyToOne(() => Author, loose) author;
  @ManyToOne(() => Author, { ...loose, nullable: false }) editor;
  @ManyToOne(() => Country, { ...loose, lazy: true }) origin;
  @ManyToOne(() => Shelf, loose) shelf;
  @ManyToMany(() => Country, loose) @JoinTable() markets;
  marks = [];
}

@Entity()
export class Cover extends Numbered {
  @OneToOne(() => Author, 'cover', { ...loose, eager: true }) @JoinColumn() painter;
  /** By a part of the key, so it finds several rows. */
  @ManyToOne(() => Shelf, loose) @JoinColumn({ name: 'room', referencedColumnName: 'room' }) room;
}

@Entity('long_names')
export class EntityWithANameSoLongThatItsAliasesAreShortenedByTypeOrm extends Numbered {
  @ManyToOne(() => Author, { ...loose, eager: true, nullable: false }) responsibleAuthor;
}

@Entity()
export class Coded {
  @PrimaryColumn('uuid', { transformer: prefixed }) id;
  @Column('text', { nullable: true }) name;
}

@Entity()
@TableInheritance({ column: { type: 'text', name: 'kind' } })
export class Animal extends Numbered {}

@ChildEntity('a')
export class Dog extends Animal {
  @Column('integer', { nullable: true }) tricks;
}

@ViewEntity({ expression: 'SELECT 1 AS id, name FROM country' })
export class CountryName {
  @PrimaryColumn('integer') id;
  @ViewColumn() name;
}

@Entity()
export class Listening extends Numbered {
  @AfterLoad() mark() {
    this.wasLoaded = true;
  }
}

class ListeningPart {
  @Column('integer', { nullable: true }) part;
  @AfterLoad() mark() {
    this.wasLoaded = true;
  }
}

@Entity()
export class WithListeningPart extends Numbered {
  @Column(() => ListeningPart) inner;
}

@Entity()
export class WithDefaultRelation extends Numbered {
  @ManyToOne(() => Listening, loose) listener = new Listening();
}

@Entity()
export class WithRelationId extends Numbered {
  @ManyToOne(() => Country, loose) country;
  @RelationId('country') countryKey;
}

@Entity()
export class KeyedByRelation {
  @PrimaryColumn('integer') id;
  @Column('text', { nullable: true }) name;
  @OneToOne(() => Country, loose) @JoinColumn({ name: 'id' }) country;
  @ManyToOne(() => Listening, loose) listener;
}

@Entity()
export class Moment {
  @PrimaryColumn('timestamptz') id;
  @Column('text', { nullable: true }) name;
}

export const uuidOf = (n) => `00000000-0000-4000-8000-00000000000${n}`;

/** Of the n-th row of a table, in SQL. */
const VALUE_BY_TYPE = {
  integer: 'n * 5 % 4 + 1',
  bigint: 'n',
  text: `(ARRAY['a', 'b', ':x $1'])[n % 3 + 1]`,
  uuid: `('${uuidOf('')}' || n)::uuid`,
  boolean: 'n % 2 = 0',
  timestamptz: `'2030-01-01Z'::timestamptz + n * interval '1 microsecond'`,
  jsonb: `jsonb_build_object('n', n)`,
};

/** Six rows for each table, with nulls, equal values and relations that lead nowhere. */
export async function createTables(dataSource) {
  await dataSource.synchronize();
  for (const entity of dataSource.entityMetadatas) {
    if (!['regular', 'junction'].includes(entity.tableType)) continue;
    const columns = entity.columns.filter((column) => !column.isVirtualProperty);
    const values = columns.map((column, position) => {
      const { type, isPrimary, isNullable, isArray, isDeleteDate, relationMetadata } = column;
      if (isArray) return 'ARRAY[n, 1]';
      if (isDeleteDate) return 'CASE n WHEN 2 THEN now() END';
      if (type === 'integer' && isPrimary) return entity.target === Shelf ? 'n % 2 + 1' : '7 - n';
      if (type === 'integer' && relationMetadata && (relationMetadata.isOneToOne || !isNullable))
        return 'n + 1';
      return isNullable
        ? `CASE WHEN n <> ${(position % 6) + 1} THEN ${VALUE_BY_TYPE[type]} END`
        : VALUE_BY_TYPE[type];
    });
    await dataSource.query(
      `INSERT INTO ${entity.tableName} (${columns.map((it) => `"${it.databaseName}"`)})
       SELECT ${values} FROM generate_series(1, 6) n`,
    );
  }
  // Nothing but a constraint makes the far side of a one-to-one relation a single row.
  await dataSource.query('UPDATE cover SET "painterId" = 2 WHERE id = 1');
}
