import { glMatrix, mat4, vec3 } from 'gl-matrix';
import type { Camera, Triple } from '../core/scene.ts';

const { toRadian } = glMatrix;

const clamp = (value: number, low: number, high: number): number => Math.min(Math.max(value, low), high);

/** The camera's right, up and backward directions in the world. They are defined at the poles too. */
function axes({ yaw, pitch }: Camera): { right: Triple; up: Triple; back: Triple } {
  const [sinYaw, cosYaw] = [Math.sin(toRadian(yaw)), Math.cos(toRadian(yaw))];
  const [sinPitch, cosPitch] = [Math.sin(toRadian(pitch)), Math.cos(toRadian(pitch))];
  return {
    right: [cosYaw, 0, -sinYaw],
    up: [-sinYaw * sinPitch, cosPitch, -cosYaw * sinPitch],
    back: [sinYaw * cosPitch, sinPitch, cosYaw * cosPitch],
  };
}

function moved([x, y, z]: Triple, direction: Triple, length: number): Triple {
  return [x + direction[0] * length, y + direction[1] * length, z + direction[2] * length];
}

export function cameraPosition(camera: Camera): Triple {
  return moved(camera.target, axes(camera).back, camera.distance);
}

export function viewMatrix({ yaw, pitch, distance, target }: Camera): mat4 {
  const view = mat4.fromTranslation(mat4.create(), [0, 0, -distance]);
  mat4.rotateX(view, view, toRadian(pitch));
  mat4.rotateY(view, view, toRadian(-yaw));
  return mat4.translate(view, view, vec3.negate(vec3.create(), target));
}

/** `fov` spans the shorter side, so what fits a square picture fits one of any shape. */
export function projectionMatrix({ fov, near, far }: Camera, aspect: number): mat4 {
  const vertical = 2 * Math.atan(Math.tan(toRadian(fov) / 2) / Math.min(aspect, 1));
  return mat4.perspective(mat4.create(), vertical, aspect, near, far);
}

/** How far the editor and an exported page orbit for each pixel of a drag. */
export const DEGREES_PER_PIXEL = 0.4;

/** Turns the scene with a pointer that moved right by `dxDegrees` and down by `dyDegrees`. */
export function orbit(camera: Camera, dxDegrees: number, dyDegrees: number): Camera {
  const yaw = camera.yaw - dxDegrees;
  return {
    ...camera,
    yaw: yaw - 360 * Math.round(yaw / 360),
    pitch: clamp(camera.pitch + dyDegrees, -90, 90),
  };
}

/** Multiplies the distance, so a factor below 1 moves closer. The target is not taken past the near or far plane. */
export function zoom(camera: Camera, factor: number): Camera {
  const { distance, near, far } = camera;
  return { ...camera, distance: clamp(distance * factor, Math.min(near, distance), Math.max(far, distance)) };
}

/** Slides the scene with a pointer that moved right by `dx` and down by `dy`, in shorter sides of the picture. */
export function pan(camera: Camera, dx: number, dy: number): Camera {
  const side = 2 * camera.distance * Math.tan(toRadian(camera.fov) / 2);
  const { right, up } = axes(camera);
  return { ...camera, target: moved(moved(camera.target, right, -dx * side), up, dy * side) };
}
