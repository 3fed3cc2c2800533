// Between a form's fields and JSON.
//
// name="a.b"            nests
// data-as               `list` splits at white space, `json` parses, `optional` omits what is empty
// a checkbox            is true or false; with a value, it adds that to a list
// data-text, data-value, data-src, data-link   take that part of an answer

/**
 * @param {HTMLFormElement} form
 * @returns {Record<string, any>}
 */
export function bodyOf(form) {
  /** @type {Record<string, any>} */
  const body = {};
  for (const element of form.querySelectorAll("[name]")) {
    const field = /** @type {HTMLInputElement} */ (element);
    const [name, inner] = field.name.split(".");
    if (inner) body[name] = { ...body[name], [inner]: field.value };
    else body[name] = valueOf(field, body[name]);
  }
  return body;
}

/**
 * @param {HTMLInputElement} field
 * @param {string[]} ticked
 * @returns {unknown}
 */
function valueOf(field, ticked = []) {
  if (field.type === "checkbox") {
    if (!field.hasAttribute("value")) return field.checked;
    return field.checked ? [...ticked, field.value] : ticked;
  }
  switch (field.dataset.as) {
    case "list":
      return field.value.split(/\s+/).filter(Boolean);
    case "json":
      return field.type === "number" ? field.valueAsNumber : JSON.parse(field.value);
    case "optional":
      return field.value.trim() || undefined;
    default:
      return field.value;
  }
}

/**
 * Only ever as text or as an attribute's value, never as markup.
 * @param {HTMLElement} place
 * @param {Record<string, unknown>} answer
 */
export function fillIn(place, answer) {
  for (const element of place.querySelectorAll("*")) {
    if (!(element instanceof HTMLElement)) continue;
    const { text, value, src, link } = element.dataset;
    if (text) element.textContent = [answer[text]].flat().join("\n");
    for (const [attribute, part] of Object.entries({ value, src, href: link })) {
      if (part) element.setAttribute(attribute, String(answer[part]));
    }
  }
}
