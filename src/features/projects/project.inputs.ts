import { InputType } from 'type-graphql';
import { createInputOf, updateInputOf } from '../../platform/index.ts';
import { Project } from './project.entity.ts';

@InputType()
export class CreateProjectInput extends createInputOf(Project) {}

@InputType({ description: 'Fields that are left out stay as they are.' })
export class UpdateProjectInput extends updateInputOf(Project) {}
