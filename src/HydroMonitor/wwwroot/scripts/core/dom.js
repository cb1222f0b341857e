// Pages describe their elements afresh every second; render() changes only what differs, so focus and selection survive.
// Strings only ever become text nodes and attribute values.

/**
 * @typedef {Record<string, string | number | boolean | null | undefined | ((event: Event) => unknown)>} Props
 * @typedef {{ tag: string, props: Props, children: Part[] }} Description
 * @typedef {Description | Element | string} Part
 * @typedef {Part | number | false | null | undefined} Leaf
 * @typedef {Leaf | import('./types.js').Contents} Content
 */

const svgNamespace = 'http://www.w3.org/2000/svg';

/** @type {WeakMap<Node, Description>} */
const described = new WeakMap();

/**
 * Describes an element. A `key` ties it to one thing, so that it moves with that thing and never turns into another.
 * @param {string} selector A tag with its classes: "td.number".
 * @param {Props} props Attributes, and handlers such as `onclick`.
 * @param {...Content} content
 * @returns {Description}
 */
export function h(selector, props = {}, ...content) {
  const [tag = '', ...classes] = selector.split('.');
  const className = [...classes, props.class].filter(Boolean).join(' ');
  return { tag, props: { ...props, class: className || null }, children: partsOf(content) };
}

/**
 * @param {Element} parent
 * @param {...Content} content
 */
export function render(parent, ...content) {
  const focused = document.activeElement;
  reconcile(parent, partsOf(content));

  // Moving an element takes its focus away.
  if (focused instanceof HTMLElement && focused.isConnected && focused !== document.activeElement) {
    focused.focus({ preventScroll: true });
  }
}

/** The value of the control that an event came from. @param {Event} event */
export const valueOf = event => /** @type {HTMLInputElement} */ (event.target).value;

/** @param {string} selector */
export function find(selector) {
  const element = document.querySelector(selector);
  if (!(element instanceof HTMLElement)) {
    throw new Error(`The page has no ${selector}.`);
  }

  return element;
}

/** @param {Content[]} content @returns {Part[]} */
function partsOf(content) {
  return content.flatMap(item =>
    Array.isArray(item) ? partsOf(item) : item == null || item === false ? [] : [typeof item === 'number' ? String(item) : item]);
}

/** @param {Element} parent @param {Part[]} parts */
function reconcile(parent, parts) {
  // Mostly the same elements come in the same order, and nothing need be matched up.
  const present = [...parent.childNodes];
  if (present.length === parts.length && parts.every((part, index) => isDrawnAs(part, present[index]))) {
    parts.forEach((part, index) => part instanceof Element || update(parent, present[index], part));
    return;
  }

  const spare = Map.groupBy(present, node => node instanceof Text ? '' : identity(described.get(node)));
  const nodes = parts.map(part => part instanceof Element ? part : update(parent, spare.get(identity(part))?.shift(), part));
  const kept = new Set(nodes);
  present.filter(node => !kept.has(node)).forEach(node => node.remove());
  let next = parent.firstChild;
  for (const node of nodes) {
    if (node === next) {
      next = node.nextSibling;
    } else {
      parent.insertBefore(node, next);
    }
  }
}

/** @param {Part} part @param {ChildNode | undefined} node */
function isDrawnAs(part, node) {
  if (typeof part === 'string' || part instanceof Element) {
    return typeof part === 'string' ? node instanceof Text : node === part;
  }

  const before = node && described.get(node);
  return before?.tag === part.tag && before.props.key === part.props.key;
}

/** @param {Description | string | undefined} part */
const identity = part => typeof part === 'string' ? '' : `${part?.tag} ${part?.props.key}`;

/** @param {Element} parent @param {ChildNode | undefined} node @param {Description | string} part @returns {ChildNode} */
function update(parent, node, part) {
  if (typeof part === 'string') {
    const text = node ?? new Text(part);
    if (text.nodeValue !== part) {
      text.nodeValue = part;
    }

    return text;
  }

  const element = node instanceof Element ? node : create(parent, part.tag);
  const before = described.get(element)?.props ?? {};
  Object.keys({ ...before, ...part.props })
    .filter(name => name !== 'key' && before[name] !== part.props[name])
    .forEach(name => assign(element, name, part.props[name]));
  described.set(element, part);
  reconcile(element, part.children);
  return element;
}

/** @param {Element} parent @param {string} tag */
const create = (parent, tag) =>
  tag === 'svg' || parent.namespaceURI === svgNamespace ? document.createElementNS(svgNamespace, tag) : document.createElement(tag);

/** @param {Element} element @param {string} name @param {Props[string]} value */
function assign(element, name, value) {
  if (name.startsWith('on') || name === 'selected' || name === 'checked') {
    Reflect.set(element, name, value);
  } else if (value == null || value === false) {
    element.removeAttribute(name);
  } else {
    element.setAttribute(name, value === true ? '' : String(value));
  }
}
