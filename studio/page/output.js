// What leaves the editor: a download, or an update of the panel.
import {ask} from './api.js';
import {download, element, find, part, say, setChoices} from './dom.js';
import {editor} from './editor.js';
import {findingBox} from './findings.js';
import {choice} from './view.js';

const formats = find('format', HTMLSelectElement);
const patterns = find('pattern', HTMLSelectElement);

async function exportText() {
    const answer = await ask('export', {
        ...choice,
        text: editor.getValue(),
        format: formats.value,
        driver: find('driver', HTMLInputElement).value.trim(),
        only_shown: find('only-shown', HTMLInputElement).checked,
        with_voltages: find('with-voltages', HTMLInputElement).checked,
    });
    if (answer === null) {
        return;
    }
    for (const {name, hex} of answer.files) {
        download(name, Uint8Array.from(hex.match(/\w\w/g) || [], pair => parseInt(pair, 16)));
    }
    const names = answer.files.map(({name}) => name).join(' and ');
    say(element('p', '', names ? `Exported ${names}.` : 'Nothing was exported.'), ...answer.findings.map(findingBox));
    find('export-menu', HTMLDetailsElement).open = false;
}

let isShowing = false;

async function showOnPanel() {
    if (isShowing) {
        return;
    }
    isShowing = true;
    say('The panel is being updated…');
    const answer = await ask('panel', {...choice, text: editor.getValue(), pattern: patterns.selectedIndex});
    isShowing = false;
    say(...(answer === null ? [] : [element('pre', '', answer.message), ...answer.findings.map(findingBox)]));
}

/** @param {Answer<'start'>} start */
export function startOutput(start) {
    setChoices(formats, start.formats);
    formats.append(new Option('OTP image', 'otp'), new Option('report', 'report'));
    setChoices(patterns, start.patterns);
    part('panel').hidden = start.link === null;
    part('show').title = `over the link ${start.link}`;
    part('export').addEventListener('click', exportText);
    part('show').addEventListener('click', showOnPanel);
}
