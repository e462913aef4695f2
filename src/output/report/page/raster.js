// Draws triangles and lines into pixels, with a depth buffer. It needs no WebGL, which remote
// desktops often lack. A point is five numbers: x and y in pixels, depth, a shade from 0 to 1, and
// its distance beyond the cut, which hides it if positive.

const SHADES = [[44, 62, 140], [38, 130, 180], [70, 180, 150], [200, 210, 70], [245, 160, 45], [205, 45, 40]];
const LIGHTS = 32;

function packColour(red, green, blue) {
  return (255 << 24) | (blue << 16) | (green << 8) | red;
}

// For each amount of light, 256 shades and then the plain colour.
function shadeTable() {
  const colours = new Int32Array(LIGHTS * 257);
  for (let index = 0; index < colours.length; ++index) {
    const light = 0.55 + 0.45 * Math.floor(index / 257) / (LIGHTS - 1);
    const place = (index % 257) / 255.001 * (SHADES.length - 1);
    const [low, high] = [SHADES[Math.floor(place)], SHADES[Math.floor(place) + 1]];
    const mixed = high ? low.map((part, n) => part + (high[n] - part) * (place % 1)) : [196, 205, 214];
    colours[index] = packColour(...mixed.map((part) => part * light));
  }
  return colours;
}

class Raster {
  constructor() {
    this.colours = shadeTable();
  }

  clear(width, height) {
    if (this.image?.width !== width || this.image?.height !== height) {
      this.image = new ImageData(width, height);
      this.pixels = new Int32Array(this.image.data.buffer);
      this.depths = new Float32Array(width * height);
    }
    this.pixels.fill(packColour(252, 253, 254));
    this.depths.fill(Infinity);
  }

  // `paint` is "shaded", "plain" or "water", which is seen through.
  triangle(p, a, b, c, paint) {
    if (p[a + 1] > p[b + 1]) { const swap = a; a = b; b = swap; }
    if (p[b + 1] > p[c + 1]) { const swap = b; b = c; c = swap; }
    if (p[a + 1] > p[b + 1]) { const swap = a; a = b; b = swap; }
    const ax = p[a], ay = p[a + 1], bx = p[b] - ax, by = p[b + 1] - ay, cx = p[c] - ax, cy = p[c + 1] - ay;
    const area = bx * cy - cx * by;
    if (Math.abs(area) < 1e-6 || Math.min(p[a + 4], p[b + 4], p[c + 4]) > 0) return;

    const alongX = (k) => ((p[b + k] - p[a + k]) * cy - (p[c + k] - p[a + k]) * by) / area;
    const alongY = (k) => ((p[c + k] - p[a + k]) * bx - (p[b + k] - p[a + k]) * cx) / area;
    const zx = alongX(2), zy = alongY(2), sx = alongX(3), sy = alongY(3), kx = alongX(4), ky = alongY(4);
    const light = Math.abs(-0.3 * zx - 0.55 * zy + 0.78) / Math.sqrt(1 + zx * zx + zy * zy);
    const first = 257 * Math.min(LIGHTS - 1, Math.floor(light * LIGHTS));
    const { pixels, depths, colours, image: { width, height } } = this;
    const water = paint === "water", shaded = paint === "shaded";

    for (let row = Math.max(0, Math.ceil(ay)); row < Math.min(height, ay + cy); ++row) {
      const y = row - ay;
      const long = cx * y / cy;
      const short = y < by ? bx * y / by : bx + (cx - bx) * (y - by) / (cy - by);
      const end = Math.min(width, ax + Math.max(long, short));
      for (let column = Math.max(0, Math.ceil(ax + Math.min(long, short))); column < end; ++column) {
        const x = column - ax, at = row * width + column;
        const depth = p[a + 2] + zx * x + zy * y;
        if (depth >= depths[at] || p[a + 4] + kx * x + ky * y > 0) continue;
        if (water) {
          const old = pixels[at];
          pixels[at] = packColour(0.84 * (old & 255) + 10, 0.84 * (old >> 8 & 255) + 25, 0.84 * (old >> 16 & 255) + 36);
        } else {
          depths[at] = depth;
          pixels[at] = colours[first + (shaded ? Math.max(0, Math.min(255, 255 * (p[a + 3] + sx * x + sy * y))) | 0 : 256)];
        }
      }
    }
  }

  // Without a colour, it takes its points' shades. It lies `lift` nearer than they do.
  line(p, a, b, thickness, lift, colour) {
    const { pixels, depths, colours, image: { width, height } } = this;
    const steps = Math.min(20000, Math.ceil(Math.max(Math.abs(p[b] - p[a]), Math.abs(p[b + 1] - p[a + 1]), 1)));
    for (let step = 0; step <= steps; ++step) {
      const t = step / steps, u = 1 - t;
      const column = Math.round(u * p[a] + t * p[b] - (thickness - 1) / 2);
      const row = Math.round(u * p[a + 1] + t * p[b + 1] - (thickness - 1) / 2);
      if (u * p[a + 4] + t * p[b + 4] > 0 || column < 0 || row < 0 || column + thickness > width || row + thickness > height) continue;
      const depth = u * p[a + 2] + t * p[b + 2] - lift;
      const ink = colour ?? colours[257 * (LIGHTS - 1) + (Math.min(255, 255 * (u * p[a + 3] + t * p[b + 3])) | 0)];
      for (let dot = 0; dot < thickness * thickness; ++dot) {
        const at = (row + Math.floor(dot / thickness)) * width + column + dot % thickness;
        if (depth < depths[at]) {
          depths[at] = depth;
          pixels[at] = ink;
        }
      }
    }
  }
}
