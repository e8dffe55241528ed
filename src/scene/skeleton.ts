import { mat4 } from 'gl-matrix';

/** The bones that meshes name in `joints`: a chain up the y axis from -1 to 1, where the column stands. */
export const BONES = 6;

const BONE_LENGTH = 2 / BONES;

/** The four bones nearest to a height, weighted by a cubic B-spline so that a bend has no crease. */
export function skinAt(y: number): { joints: number[]; weights: number[] } {
  const along = (y + 1) / BONE_LENGTH - 0.5;
  const nearest = Math.floor(along);
  const t = along - nearest;
  const middle = (distance: number): number => 2 / 3 - distance ** 2 + distance ** 3 / 2;
  return {
    joints: [-1, 0, 1, 2].map((step) => Math.min(Math.max(nearest + step, 0), BONES - 1)),
    weights: [(1 - t) ** 3 / 6, middle(t), middle(1 - t), t ** 3 / 6],
  };
}

/** From the rest pose to the pose at `time`, for each bone. The first stands still, and a longer chain grows upwards. */
export function skeletonPose(length: number, time: number): mat4[] {
  const chain = mat4.create();
  return Array.from({ length }, (_, bone) => {
    if (bone > 0) {
      const joint = bone * BONE_LENGTH - 1;
      mat4.translate(chain, chain, [0, joint, 0]);
      mat4.rotateZ(chain, chain, 0.42 * Math.cos(1.6 * time - 0.9 * bone));
      mat4.rotateX(chain, chain, 0.16 * Math.sin(1.1 * time - 0.7 * bone));
      mat4.translate(chain, chain, [0, -joint, 0]);
    }
    return mat4.clone(chain);
  });
}
