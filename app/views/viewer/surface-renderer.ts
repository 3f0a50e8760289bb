import type { Mesh } from '../../../src/data/surface.ts';
import { vertexNormals } from '../../../src/data/surface-geometry.ts';
import type { Affine } from '../../../src/numeric/affine.ts';
import { reachOf, toClipSpace } from './camera.ts';
import type { PaintedSurface } from './scene.ts';

// NiiVue's meshes rebuild every volume's texture when they change, so surfaces are drawn here.

const VERTEX_SHADER = `#version 300 es
layout(location = 0) in vec3 point;
layout(location = 1) in vec3 normal;
layout(location = 2) in vec3 colour;
uniform mat3x4 camera;
out vec3 shaded;
void main() {
  gl_Position = vec4(vec4(point, 1.0) * camera, 1.0);
  // The light is at the eye, so what faces it has exactly the colour of the colour bar.
  shaded = colour * (0.3 + 0.7 * abs(dot(normal, normalize(camera[2].xyz))));
}`;

const FRAGMENT_SHADER = `#version 300 es
precision highp float;
in vec3 shaded;
uniform float opacity;
out vec4 fragment;
void main() { fragment = vec4(shaded, opacity); }`;

interface Upload {
  readonly array: WebGLVertexArrayObject;
  /** Points, normals, colours and triangles. */
  readonly buffers: readonly WebGLBuffer[];
  readonly reach: number;
  colours?: Uint8Array;
}

function link(gl: WebGL2RenderingContext): WebGLProgram {
  const program = gl.createProgram();
  for (const [type, source] of [
    [gl.VERTEX_SHADER, VERTEX_SHADER],
    [gl.FRAGMENT_SHADER, FRAGMENT_SHADER],
  ] as const) {
    const shader = gl.createShader(type) as WebGLShader;
    gl.shaderSource(shader, source);
    gl.compileShader(shader);
    gl.attachShader(program, shader);
  }
  gl.linkProgram(program);
  return program;
}

export class SurfaceRenderer {
  private readonly gl: WebGL2RenderingContext;
  private readonly program: WebGLProgram;
  private readonly uploads = new Map<Mesh, Upload>();

  constructor(gl: WebGL2RenderingContext) {
    this.gl = gl;
    this.program = link(gl);
  }

  /** Frees what the card holds for any other surface. */
  keep(surfaces: readonly PaintedSurface[]): void {
    for (const [mesh, { array, buffers }] of this.uploads) {
      if (surfaces.some((surface) => surface.mesh() === mesh)) continue;
      this.gl.deleteVertexArray(array);
      for (const buffer of buffers) this.gl.deleteBuffer(buffer);
      this.uploads.delete(mesh);
    }
  }

  /** Over whatever is drawn already. `camera` is from `cameraFrom`. */
  draw(surfaces: readonly PaintedSurface[], camera: Affine): void {
    const { gl, program } = this;
    const [array, clearDepth] = [gl.VERTEX_ARRAY_BINDING, gl.DEPTH_CLEAR_VALUE].map((name) =>
      gl.getParameter(name),
    );
    const reach = Math.max(...surfaces.map(({ mesh }) => this.uploadOf(mesh()).reach));
    // biome-ignore lint/correctness/useHookAtTopLevel: this is WebGL's, and no hook
    gl.useProgram(program);
    gl.uniformMatrix3x4fv(
      gl.getUniformLocation(program, 'camera'),
      false,
      toClipSpace(camera, reach).flat(),
    );
    gl.disable(gl.CULL_FACE);
    gl.enable(gl.DEPTH_TEST);
    gl.enable(gl.BLEND);
    gl.blendFuncSeparate(gl.SRC_ALPHA, gl.ONE_MINUS_SRC_ALPHA, gl.ONE, gl.ONE_MINUS_SRC_ALPHA);
    gl.depthFunc(gl.LEQUAL);
    gl.clearDepth(1);
    gl.clear(gl.DEPTH_BUFFER_BIT);
    for (const surface of surfaces.toSorted((a, b) => b.opacity - a.opacity)) {
      this.bind(surface);
      gl.uniform1f(gl.getUniformLocation(program, 'opacity'), surface.opacity);
      // A first pass for depth alone leaves only the nearest sheet of a clear surface to be blended.
      for (const paints of surface.opacity < 1 ? [false, true] : [true]) {
        gl.colorMask(paints, paints, paints, paints);
        gl.drawElements(gl.TRIANGLES, surface.mesh().triangles.length, gl.UNSIGNED_INT, 0);
      }
    }
    gl.clearDepth(clearDepth);
    gl.bindVertexArray(array);
  }

  private bind({ mesh, colours }: PaintedSurface): void {
    const { gl } = this;
    const upload = this.uploadOf(mesh());
    gl.bindVertexArray(upload.array);
    if (upload.colours !== colours()) this.fill(2, upload.buffers[2], colours());
    upload.colours = colours();
  }

  private uploadOf(mesh: Mesh): Upload {
    const known = this.uploads.get(mesh);
    if (known) return known;
    const { gl } = this;
    const upload = {
      reach: reachOf(mesh),
      array: gl.createVertexArray(),
      buffers: [0, 1, 2, 3].map(() => gl.createBuffer()),
    };
    gl.bindVertexArray(upload.array);
    this.fill(0, upload.buffers[0], mesh.points);
    this.fill(1, upload.buffers[1], new Float32Array(vertexNormals(mesh)));
    gl.bindBuffer(gl.ELEMENT_ARRAY_BUFFER, upload.buffers[3]);
    gl.bufferData(gl.ELEMENT_ARRAY_BUFFER, mesh.triangles, gl.STATIC_DRAW);
    this.uploads.set(mesh, upload);
    return upload;
  }

  private fill(location: number, buffer: WebGLBuffer, triples: Float32Array | Uint8Array): void {
    const { gl } = this;
    const isBytes = triples instanceof Uint8Array;
    gl.bindBuffer(gl.ARRAY_BUFFER, buffer);
    gl.bufferData(gl.ARRAY_BUFFER, triples, gl.STATIC_DRAW);
    gl.enableVertexAttribArray(location);
    gl.vertexAttribPointer(location, 3, isBytes ? gl.UNSIGNED_BYTE : gl.FLOAT, isBytes, 0, 0);
  }
}
