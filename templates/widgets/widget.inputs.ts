import { InputType } from 'type-graphql';
import { createInputOf, updateInputOf } from '../../src/platform/index.ts';
import { Widget } from './widget.entity.ts';

@InputType()
export class CreateWidgetInput extends createInputOf(Widget) {}

@InputType({ description: 'Fields that are left out stay as they are.' })
export class UpdateWidgetInput extends updateInputOf(Widget) {}
