// The choice of what is laid over the picture.
import {ask} from './api.js';
import {find, say} from './dom.js';
import {findingBox} from './findings.js';
import {choice, refresh} from './view.js';

const list = find('compare', HTMLSelectElement);
const upload = find('upload', HTMLInputElement);

/**
 * @param {Reference} reference
 * @param {number} index
 */
function referenceGroup({name, tables}, index) {
    const group = document.createElement('optgroup');
    group.label = name;
    group.append(...tables.map((title, table) => new Option(title, `reference ${index} ${table}`)));
    return group;
}

/** @param {Reference[]} references */
function showChoices(references) {
    list.replaceChildren(new Option('nothing', ''), new Option('the saved file', 'saved'),
        ...references.map(referenceGroup), new Option('another file…', 'upload'));
}

let chosenValue = '';

function compareWithChosen() {
    const [kind, reference, table] = list.value.split(' ');
    if (kind === 'upload') {
        list.value = chosenValue;
        upload.click();
        return;
    }
    chosenValue = list.value;
    Object.assign(choice, {compare: kind, compare_reference: Number(reference), compare_table: Number(table)});
    refresh();
}

/**
 * @param {File} file
 * @param {Reference[]} references those of the command line
 */
async function compareWithFile(file, references) {
    const bytes = new Uint8Array(await file.arrayBuffer());
    const hex = Array.from(bytes, byte => byte.toString(16).padStart(2, '0')).join('');
    const answer = await ask('upload', {name: file.name, hex});
    if (answer !== null) {
        say(...answer.findings.map(findingBox));
        showChoices(answer.reference === null ? references : [...references, answer.reference]);
        list.value = answer.reference === null ? '' : `reference ${references.length} 0`;
        compareWithChosen();
    }
}

/** @param {Answer<'start'>} start */
export function startCompare({references}) {
    showChoices(references);
    list.addEventListener('change', compareWithChosen);
    upload.addEventListener('change', () => {
        for (const file of upload.files || []) {
            compareWithFile(file, references);
        }
        upload.value = '';
    });
}
