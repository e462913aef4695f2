// The stored mesh as arrays, with what the view derives from it.

const dot = (a, b) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
const cross = (a, b) => [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
const minus = (a, b) => [a[0] - b[0], a[1] - b[1], a[2] - b[2]];
const unit = (a) => Array.from(a, (part) => part / (Math.hypot(...a) || 1));
const vectorAt = (values, point) => values.subarray(3 * point, 3 * point + 3);

function bytesOf(base64) {
  const letters = atob(base64);
  const bytes = new Uint8Array(letters.length);
  for (let index = 0; index < bytes.length; ++index) bytes[index] = letters.charCodeAt(index);
  return bytes.buffer;
}

function numbersOf({ scale, bytes, data }) {
  return Float64Array.from(new (bytes === 1 ? Int8Array : Int16Array)(bytesOf(data)), (n) => n * scale);
}

function meshOf(stored) {
  return {
    points: numbersOf(stored.points).map((value, index) => value + stored.middle[index % 3]),
    triangles: new Uint16Array(bytesOf(stored.triangles)),
    lines: new Uint16Array(bytesOf(stored.lines)),
  };
}

function boxOf(points) {
  const low = [Infinity, Infinity, Infinity], high = [-Infinity, -Infinity, -Infinity];
  points.forEach((value, index) => {
    low[index % 3] = Math.min(low[index % 3], value);
    high[index % 3] = Math.max(high[index % 3], value);
  });
  return { low, high, middle: low.map((value, axis) => (value + high[axis]) / 2), size: Math.hypot(...minus(high, low)) || 1 };
}

// Pairs of points: the free edges, junctions and sharp folds.
function foldsOf({ points, triangles }) {
  const edges = new Map();
  for (let first = 0; first < triangles.length; first += 3) {
    const corners = [...triangles.subarray(first, first + 3)];
    const [a, b, c] = corners.map((point) => vectorAt(points, point));
    const normal = unit(cross(minus(b, a), minus(c, a)));
    corners.forEach((from, slot) => {
      const to = corners[(slot + 1) % 3], key = 65536 * Math.min(from, to) + Math.max(from, to);
      if (!edges.has(key)) edges.set(key, []);
      edges.get(key).push(normal);
    });
  }
  return [...edges].filter(([, normals]) => normals.length === 1 || normals.some((n) => Math.abs(dot(n, normals[0])) < 0.7))
    .flatMap(([key]) => [key >>> 16, key & 65535]);
}

// Where a plane cuts the triangles: for each end of each piece, two points and the second's weight.
function sectionOf({ points, triangles }, up, level) {
  const ends = [];
  for (let first = 0; first < triangles.length; first += 3) {
    for (let slot = 0; slot < 3; ++slot) {
      const from = triangles[first + slot], to = triangles[first + (slot + 1) % 3];
      const [start, end] = [from, to].map((point) => dot(vectorAt(points, point), up) - level);
      if (start > 0 !== end > 0) ends.push([from, to, start / (start - end)]);
    }
  }
  return ends;
}

// Four corners of a sheet of water around a box.
function sheetOf(box, up, level) {
  const along = unit(cross(Math.abs(up[1]) < 0.9 ? [0, 1, 0] : [0, 0, 1], up)), across = cross(up, along);
  const reach = (axis) => dot(axis.map(Math.abs), minus(box.high, box.low)) / 2 + 0.05 * box.size;
  const rise = level - dot(box.middle, up);
  return Float64Array.from([[-1, -1], [1, -1], [1, 1], [-1, 1]].flatMap(([a, b]) =>
    box.middle.map((value, n) => value + rise * up[n] + a * reach(along) * along[n] + b * reach(across) * across[n])));
}
