import type { Action } from './action.ts';
import { BUILD_ACTIONS } from './build.ts';
import { EDIT_ACTIONS } from './edit.ts';
import { FILE_ACTIONS } from './file.ts';
import { VIEW_ACTIONS } from './view.ts';

const actions = { ...FILE_ACTIONS, ...EDIT_ACTIONS, ...BUILD_ACTIONS, ...VIEW_ACTIONS };

export type ActionId = keyof typeof actions;

export const ACTIONS: Readonly<Record<ActionId, Action>> = actions;

export const ACTION_GROUPS: Readonly<Record<string, Readonly<Record<string, Action>>>> = {
  File: FILE_ACTIONS,
  Edit: EDIT_ACTIONS,
  Build: BUILD_ACTIONS,
  View: VIEW_ACTIONS,
};
