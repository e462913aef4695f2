// The 3D view. `show` chooses what moves in it.

// The directions that the view takes for along, across and up.
function uprightAxes(name) {
  const along = name.endsWith("x") ? [0, 1, 0] : [1, 0, 0];
  const up = ["x", "y", "z"].map((letter) => (name === letter) - (name === `-${letter}`));
  return [along, cross(up, along), up];
}

class Viewer {
  constructor(scene, water, up) {
    this.scene = scene;
    this.upright = uprightAxes(up);
    this.mesh = meshOf(scene);
    this.moorings = scene.moorings && meshOf(scene.moorings);
    this.box = boxOf(this.mesh.points);
    this.folds = foldsOf(this.mesh);
    this.sheet = water && sheetOf(this.box, water.up, water.level);
    this.waterline = water ? sectionOf(this.mesh, water.up, water.level) : [];
    this.bed = water?.bed != null && sheetOf(this.box, water.up, water.bed);
    this.tension = scene.tension && numbersOf(scene.tension);
    this.highestTension = this.tension?.reduce((most, value) => Math.max(most, value), 0);
    this.raster = new Raster();
    this.frames = [];
    Object.assign(this, { gain: 1, cutAxis: -1, cutShare: 0.5, phase: 0, showsWater: true });
    this.playing = !matchMedia("(prefers-reduced-motion: reduce)").matches;
    this.look(-0.62, 0.36);

    this.canvas = this.makeCanvas();
    this.caption = el("div", { class: "caption" });
    this.legend = el("div", { class: "scale" });
    this.motionControls = this.makeMotionControls();
    this.element = el("div", {},
      el("div", { class: "view" }, this.canvas, this.caption, this.legend), this.makeControls(),
      hint("Drag to orbit, Shift-drag to move, scroll to zoom." +
        (scene.simplified ? " The picture is simplified; results.xdmf holds the whole mesh." : "")));
    this.show({});

    new ResizeObserver(() => { this.stale = true; }).observe(this.canvas);
    new IntersectionObserver((entries) => { this.hidden = !entries.at(-1).isIntersecting; }).observe(this.canvas);
    requestAnimationFrame((time) => this.tick(time));
  }

  // `groups` name stored motions: one to swing or, if `still`, to hold; or several to play in turn.
  // `focus` has two corners of what is to fill the picture.
  show({ caption = "", groups = [], still = false, captions, focus }) {
    if (focus) this.box = boxOf(focus.flat());
    this.frames = groups.filter((group) => this.scene.motions[group]).map((group) => numbersOf(this.scene.motions[group]));
    this.largest = 0;
    for (const frame of this.frames) {
      for (let point = 0; 3 * point < frame.length; ++point) this.largest = Math.max(this.largest, Math.hypot(...vectorAt(frame, point)));
    }
    Object.assign(this, { still, captions, phase: 0, stale: true });
    this.caption.replaceChildren(el("div", {}, caption,
      groups.length > this.frames.length && hint("This shape is left out to keep the report small; results.xdmf has it.")));
    this.motionControls.style.display = this.largest > 0 ? "contents" : "none";

    const ramp = el("span", { style: `background: linear-gradient(90deg, ${SHADES.map((shade) => `rgb(${shade})`)})` });
    this.legend.replaceChildren(...this.largest > 0 ? ["translation  0", ramp, still || captions ? figure(this.largest, 3) : "largest"]
      : this.highestTension > 0 ? ["tension  0", ramp, figure(this.highestTension)] : []);
  }

  look(turn, tilt) {
    Object.assign(this, { turn, tilt, zoom: 1, shift: [0, 0], reach: null, stale: true });
  }

  makeCanvas() {
    const canvas = el("canvas", {
      role: "img",
      "aria-label": "The model in three dimensions",
      onpointerdown: (event) => canvas.setPointerCapture(event.pointerId),
      oncontextmenu: (event) => event.preventDefault(),
      onpointermove: (event) => {
        if (!event.buttons) return;
        if (event.shiftKey || event.buttons > 1) {
          this.shift = [this.shift[0] + event.movementX, this.shift[1] + event.movementY];
        } else {
          this.turn -= 0.008 * event.movementX;
          this.tilt = Math.max(-Math.PI / 2, Math.min(Math.PI / 2, this.tilt + 0.008 * event.movementY));
        }
        this.stale = true;
      },
    });
    canvas.addEventListener("wheel", (event) => {
      event.preventDefault();
      const factor = Math.max(0.02, Math.min(300, this.zoom * (event.deltaY < 0 ? 1.15 : 1 / 1.15))) / this.zoom;
      const pointer = [event.offsetX - canvas.clientWidth / 2, event.offsetY - canvas.clientHeight / 2];
      this.shift = this.shift.map((value, axis) => pointer[axis] + factor * (value - pointer[axis]));
      this.zoom *= factor;
      this.stale = true;
    }, { passive: false });
    return canvas;
  }

  set(changes) {
    Object.assign(this, changes, { stale: true });
  }

  slider(label, oninput) {
    return el("input", { type: "range", min: 0, max: 1, step: 0.005, value: 0.5, "aria-label": label, oninput: (event) => oninput(+event.target.value) });
  }

  makeMotionControls() {
    const play = el("button", {
      onclick: () => {
        this.set({ playing: !this.playing, phase: this.captions ? this.phase : 0 });
        play.textContent = this.playing ? "Pause" : "Play";
      },
    }, this.playing ? "Pause" : "Play");
    return el("span", {}, play, el("label", {}, "Size", this.slider("Size of the motion", (value) => this.set({ gain: 25 ** (2 * value - 1) }))));
  }

  makeControls() {
    const views = [["Oblique", -0.62, 0.36], ["Side", 0, 0], ["Top", 0, Math.PI / 2], ["End", Math.PI / 2, 0]];
    const water = el("input", { type: "checkbox", checked: "", onchange: () => this.set({ showsWater: water.checked }) });
    return el("div", { class: "controls" }, this.motionControls,
      el("span", {}, views.map(([name, turn, tilt]) => [el("button", { onclick: () => this.look(turn, tilt) }, name), " "])),
      this.mesh.triangles.length > 0 && [choice("Cut", ["none", "x", "y", "z"], (index) => this.set({ cutAxis: index - 1 })),
        this.slider("Place of the cut", (value) => this.set({ cutShare: value }))],
      this.sheet && el("label", {}, water, "Water"));
  }

  tick(time) {
    const moves = this.playing && this.largest > 0 && !this.still;
    if (moves) this.phase = (this.phase + Math.min(100, time - (this.time ?? time)) / (this.captions ? 8000 : 1800)) % 1;
    this.time = time;

    // A picture that has come to rest is drawn once more, finer.
    if (this.stale || (moves && !this.hidden)) {
      this.draw(1);
      this.rough = true;
    } else if (this.rough && !moves) {
      this.draw(2);
      this.rough = false;
    }
    this.stale = false;
    requestAnimationFrame((next) => this.tick(next));
  }

  // The axes of the screen: right, down and away.
  camera() {
    const right = [Math.cos(this.turn), Math.sin(this.turn), 0];
    const away = [-right[1] * Math.cos(this.tilt), right[0] * Math.cos(this.tilt), -Math.sin(this.tilt)];
    const basic = (own) => [0, 1, 2].map((n) => dot(own, this.upright.map((axis) => axis[n])));
    return [right, cross(away, right), away].map(basic);
  }

  project(points, fineness, motion, amount) {
    const { clientWidth: width, clientHeight: height } = this.canvas;
    const axes = this.camera(), { low, high, middle, size } = this.box;
    this.reach ??= axes.map((axis) => dot(axis.map(Math.abs), minus(high, low)) + 0.14 * size);
    const scale = fineness * this.zoom * Math.min(width / this.reach[0], (height - 50) / this.reach[1]);
    const origin = [fineness * (width / 2 + this.shift[0]), fineness * (height / 2 + this.shift[1]), 0];

    // The cut takes away the side that faces the viewer.
    const cut = this.cutAxis, side = cut < 0 ? 0 : axes[2][cut] > 0 ? -1 : 1;
    const place = cut < 0 ? 0 : low[cut] + this.cutShare * (high[cut] - low[cut]) + 1e-4 * size * side;
    const screen = new Float32Array(points.length / 3 * 5), at = [0, 0, 0];
    for (let from = 0, to = 0; from < points.length; from += 3, to += 5) {
      for (let n = 0; n < 3; ++n) at[n] = points[from + n] - middle[n] + (motion ? amount * motion[from + n] : 0);
      for (let n = 0; n < 3; ++n) screen[to + n] = origin[n] + scale * dot(axes[n], at);
      screen[to + 3] = motion ? Math.hypot(motion[from], motion[from + 1], motion[from + 2]) / this.largest
        : Math.max(0, this.tension?.[from / 3] / this.highestTension) || 0;
      screen[to + 4] = cut < 0 ? -1 : side * (points[from + cut] - place);
    }
    return screen;
  }

  draw(fineness) {
    const { canvas, raster, mesh } = this;
    if (!canvas.clientWidth) return;
    [canvas.width, canvas.height] = [fineness * canvas.clientWidth, fineness * canvas.clientHeight];
    raster.clear(canvas.width, canvas.height);

    const frame = Math.floor(this.phase * this.frames.length);
    const motion = this.largest > 0 ? this.frames[frame] : null;
    const swing = this.captions ? 1 : 0.04 * this.box.size / this.largest * (this.still ? 1 : Math.cos(2 * Math.PI * this.phase));
    const screen = this.project(mesh.points, fineness, motion, this.gain * swing);
    if (this.captions) this.caption.textContent = this.captions[frame];

    const { triangles } = mesh, paint = motion ? "shaded" : "plain", ink = packColour(40, 52, 66), lift = 2 * fineness;
    for (let n = 0; n < triangles.length; n += 3) raster.triangle(screen, 5 * triangles[n], 5 * triangles[n + 1], 5 * triangles[n + 2], paint);
    const drawLines = (points, ends, ...style) => {
      for (let n = 0; n < ends.length; n += 2) raster.line(points, 5 * ends[n], 5 * ends[n + 1], ...style);
    };
    if (!this.scene.simplified) drawLines(screen, this.folds, 1, lift, ink);
    if (mesh.lines.length > triangles.length / 3) drawLines(screen, mesh.lines, 2 * fineness, lift, motion || this.tension ? null : ink);
    else drawLines(screen, mesh.lines, 1, this.scene.simplified ? 0 : lift, ink);
    if (this.moorings) drawLines(this.project(this.moorings.points, fineness), this.moorings.lines, fineness, 0, ink);

    if (this.bed) drawLines(this.project(this.bed, fineness), [0, 1, 1, 2, 2, 3, 3, 0], fineness, 0, packColour(176, 150, 110));
    if (this.sheet && this.showsWater) {
      const ends = Float32Array.from(this.waterline.flatMap(([from, to, weight]) =>
        [0, 1, 2, 3, 4].map((n) => (1 - weight) * screen[5 * from + n] + weight * screen[5 * to + n])));
      const sheet = this.project(this.sheet, fineness);
      drawLines(ends, this.waterline.map((_, index) => index), fineness + 1, lift, packColour(255, 255, 255));
      raster.triangle(sheet, 0, 5, 10, "water");
      raster.triangle(sheet, 0, 10, 15, "water");
    }

    const context = canvas.getContext("2d");
    context.putImageData(raster.image, 0, 0);
    this.drawAxes(context, fineness);
  }

  drawAxes(context, fineness) {
    const [right, down] = this.camera();
    context.setTransform(fineness, 0, 0, fineness, 44 * fineness, this.canvas.height - 40 * fineness);
    Object.assign(context, { font: "12px sans-serif", textAlign: "center", textBaseline: "middle", strokeStyle: "#5f6d7b", fillStyle: "#1c2733" });
    [..."xyz"].forEach((name, axis) => {
      if (Math.hypot(right[axis], down[axis]) < 0.15) return;
      context.stroke(new Path2D(`M0 0L${24 * right[axis]} ${24 * down[axis]}`));
      context.fillText(name, 32 * right[axis], 32 * down[axis]);
    });
  }
}

// A view beside a table whose rows choose what it shows. Without anything to draw, only the table.
function viewWithTable({ scene, water, summary }, makeTable) {
  const viewer = scene?.points.data && new Viewer(scene, water, summary.up_axis ?? "z");
  const side = makeTable((what) => viewer && viewer.show(what));
  if (!viewer || !side) return viewer ? viewer.element : side;
  return el("div", { class: "pair wide" }, viewer.element, el("div", {}, side));
}
