import type { Bytes } from '../../core/basics/bytes';
import type { LineInText } from '../../core/cues/refindLine';
import type { Placement, PlacementRequest, Refusal } from '../../core/syntax/placement';

export interface Placed {
  placement: Placement | Refusal | 'too-large';
  /** The line of the `origin` was not found again. */
  isLineGone?: boolean;
}

export type ToPlacer =
  | { type: 'place'; requestId: number; request: PlacementRequest; origin?: LineInText }
  | { type: 'file'; name: string; bytes: Bytes };

export type FromPlacer =
  | { type: 'read'; name: string }
  | ({ type: 'placed'; requestId: number } & Placed)
  | { type: 'failed'; message: string };
