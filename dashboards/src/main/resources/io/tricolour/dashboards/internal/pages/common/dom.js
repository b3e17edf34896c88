// Builds elements. Strings only ever become text nodes or attribute values, so no name is read as markup.

/** An HTML element: el("p.note", { title: "why" }, "text", child). The attributes may be left out, as is one that is false. */
function el(selector, ...content) {
  return build((tag) => document.createElement(tag), selector, content);
}

/** An SVG element, written as for el. */
function svg(selector, ...content) {
  return build((tag) => document.createElementNS("http://www.w3.org/2000/svg", tag), selector, content);
}

function build(create, selector, content) {
  const [tag, ...classes] = selector.split(".");
  const node = create(tag);
  if (classes.length > 0) node.classList.add(...classes);
  if (content[0]?.constructor === Object) {
    for (const [name, value] of Object.entries(content.shift())) {
      if (typeof value === "function") node.addEventListener(name, value);
      else if (name === "style") Object.entries(value).forEach((entry) => node.style.setProperty(...entry));
      else if (value != null && value !== false) node.setAttribute(name, value);
    }
  }
  return fill(node, content);
}

/** Replaces a node's children. Arrays are flattened; null, undefined and false are left out. */
function fill(node, ...children) {
  node.replaceChildren();
  for (const child of children.flat(Infinity)) {
    if (child != null && child !== false) node.append(child);
  }
  return node;
}

function distinct(values) {
  return [...new Set(values)];
}

/** The greatest of any number of values, or `least`. Spreading them into Math.max overflows the stack. */
function greatest(values, least = 0) {
  return values.reduce((a, b) => Math.max(a, b), least);
}
