const ICONS = {
  edit: "m2.5 13.5.7-3.2 7.8-7.8 2.5 2.5-7.8 7.8zm7-9.5L12 6.5",
  reset: "M3 3v3.5h3.5M3.4 6.3A5 5 0 1 1 3 8.8",
  tree: "M6.25 2.25h3.5v3.5h-3.5zM2 10.25h3.5v3.5H2zm8.5 0H14v3.5h-3.5zM8 5.75V8m-4.25 2.25V8h8.5v2.25",
  steps: "M2 3.5h4V8h4v4.5h4",
  copy: "M5.5 5.5h8v8h-8zM3 10.5h-.5v-8h8V3",
  done: "m3 8.5 3.5 3.5L13 4.5",
  open: "M9.5 2.5h4v4m0-4L8 8m4 1.5v4H2.5V4h4",
  more: "m4 6 4 4 4-4",
};

export function icon(name: keyof typeof ICONS): SVGElement {
  const namespace = "http://www.w3.org/2000/svg";
  const [svg, path] = [document.createElementNS(namespace, "svg"), document.createElementNS(namespace, "path")];
  svg.setAttribute("viewBox", "0 0 16 16");
  svg.setAttribute("class", "icon");
  svg.ariaHidden = "true";
  path.setAttribute("d", ICONS[name]);
  svg.append(path);
  return svg;
}
