// Making and finding elements. Text goes in only as text nodes, so a user's words can never become markup.

/**
 * @template {Element} T
 * @param {string} id
 * @param {new () => T} type
 * @returns {T}
 */
export function find(id, type) {
    const found = document.getElementById(id);
    if (!(found instanceof type)) {
        throw new Error(`the page has no ${type.name} #${id}`);
    }
    return found;
}

/** @param {string} id */
export function part(id) {
    return find(id, HTMLElement);
}

/**
 * @param {string} tag
 * @param {string} className
 * @param {(Node | string)[]} children
 */
export function element(tag, className, ...children) {
    const made = document.createElement(tag);
    made.className = className;
    made.append(...children);
    return made;
}

/**
 * @param {string} text
 * @param {() => void} action
 */
export function button(text, action) {
    const made = element('button', '', text);
    made.addEventListener('click', () => action());
    return made;
}

/**
 * @param {string} tag
 * @param {Record<string, string | number>} attributes
 * @param {(Node | string)[]} children
 */
export function shape(tag, attributes, ...children) {
    const made = document.createElementNS('http://www.w3.org/2000/svg', tag);
    for (const [name, value] of Object.entries(attributes)) {
        made.setAttribute(name, String(value));
    }
    made.append(...children);
    return made;
}

/**
 * An open list stays open if its choices are the same.
 * @param {HTMLSelectElement} select
 * @param {string[]} texts
 */
export function setChoices(select, texts) {
    if (texts.length !== select.length || texts.some((text, index) => select.options[index].value !== text)) {
        select.replaceChildren(...texts.map(text => new Option(text, text)));
    }
}

/**
 * @param {string} name
 * @param {BlobPart} content
 */
export function download(name, content) {
    const link = document.createElement('a');
    link.href = URL.createObjectURL(new Blob([content], {type: 'application/octet-stream'}));
    link.download = name;
    link.click();
    URL.revokeObjectURL(link.href);
}

/**
 * Replaces the message below the picture.
 * @param {(Node | string)[]} content
 */
export function say(...content) {
    part('message').replaceChildren(...(content.length > 0 ? [button('Close', say), ...content] : []));
}
