let longestSide: number | undefined;

/** The longest side of a volume that the graphics card takes; 0 if there is no WebGL2. */
export function longestTextureSide(): number {
  if (longestSide !== undefined) return longestSide;
  const gl = document.createElement('canvas').getContext('webgl2');
  longestSide = Number(gl?.getParameter(gl.MAX_3D_TEXTURE_SIZE) ?? 0);
  gl?.getExtension('WEBGL_lose_context')?.loseContext();
  return longestSide;
}
