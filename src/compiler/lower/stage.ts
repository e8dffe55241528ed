import type { Namer } from '../../core/namer.ts';
import type { GlslType } from '../../core/types.ts';
import type { Stage } from '../../ir/expr.ts';
import type { Program } from '../compilation.ts';
import type { Target } from '../targets.ts';
import type { Effect, Environment } from './procedure.ts';
import type { Usage } from './usage.ts';

/** All that one shader declares. */
export interface StageInterface extends Pick<Program, 'blocks' | 'uniforms' | 'textures' | 'interfaces'> {
  readonly stage: Stage;
  readonly target: Target;
  readonly attributes?: Program['attributes'];
  readonly outputs?: Program['outputs'];
  /** The variables of which some uniforms and textures are parts. */
  readonly wholes: ReadonlyMap<string, GlslType>;
  /** Given when the stage writes depth. */
  readonly depthCondition?: string;
}

/** All that one shader is made from. */
export interface LoweredStage extends StageInterface, Environment {
  readonly main: readonly Effect[];
  readonly usage: Usage;
  /** Holds the names that both stages share. */
  readonly namer: Namer;
}
