// The text and its file: saving, changes on disk, and conflicts between the two.
import {ask} from './api.js';
import {download, part, say} from './dom.js';
import {keepDraft, readDraft} from './draft.js';
import {editor, replaceText} from './editor.js';
import {findingBox} from './findings.js';
import {refresh} from './view.js';

const LOOK_EVERY_MS = 1000;

let names = {name: '', path: ''};
/** @type {Disk} what the text started from */
let base = {text: null, version: ''};
/** @type {Disk | null} a newer file, until the user has chosen between it and the text */
let conflict = null;
/** @type {string | null} decoded text, which needs no draft */
let firstText = null;
/** @type {Promise<void>} a look at the disk must not overtake a save */
let diskWork = Promise.resolve();

function showState() {
    const text = editor.getValue();
    const isSaved = text === base.text;
    part('saved').textContent = isSaved ? 'saved' : 'not saved';
    part('saved').className = isSaved ? 'quiet' : 'warning';
    document.title = `${isSaved ? '' : '• '}${names.name} – lutc studio`;
    part('conflict').hidden = conflict === null;
    part('disk-text').textContent = conflict && conflict.text;
    keepDraft(names.path, isSaved || text === firstText ? null : {text, version: base.version});
}

/** @param {Disk} disk */
function startFrom(disk) {
    base = disk;
    conflict = null;
    showState();
    refresh();
}

/** @param {Disk} disk */
function notice(disk) {
    const text = editor.getValue();
    if (disk.version === (conflict || base).version) {
        return;
    }
    if (disk.text === null || disk.text === text || disk.version === base.version) {
        startFrom(disk);
    } else if (text === base.text) {
        replaceText(disk.text);
        startFrom(disk);
        say('The file has changed on disk, and this is its new text. Undo gives the old one.');
    } else {
        conflict = disk;
        showState();
    }
}

/** @param {boolean} keepsMine */
function endConflict(keepsMine) {
    const mine = editor.getValue();
    if (conflict !== null && conflict.text !== null) {
        replaceText(conflict.text);
        if (keepsMine) {
            replaceText(mine);
        }
        startFrom(conflict);
        editor.focus();
    }
}

export function save() {
    diskWork = diskWork.then(async () => {
        const text = editor.getValue();
        const answer = await ask('save', {text, version: base.version});
        if (answer === null) {
            return;
        }
        say(...answer.findings.map(findingBox));
        if (answer.outcome === 'saved') {
            startFrom({text, version: answer.disk.version});
        } else if (answer.outcome === 'conflict') {
            notice(answer.disk);
            say('Nothing was saved, because the file has changed on disk.');
        }
    });
}

async function watchDisk() {
    diskWork = diskWork.then(async () => {
        const answer = await ask('disk', {});
        if (answer !== null && answer.disk !== null) {
            notice(answer.disk);
        }
    });
    await diskWork;
    setTimeout(watchDisk, LOOK_EVERY_MS);
}

/** @param {Answer<'start'>} start */
export function startFile(start) {
    const disk = start.disk || base;
    const draft = readDraft(start.path);
    names = start;
    base = disk;
    firstText = disk.text === null ? start.first_text : null;
    editor.setValue(disk.text || firstText || '');
    editor.clearHistory();
    say(...start.findings.map(findingBox));
    if (draft !== null && draft.text !== editor.getValue()) {
        replaceText(draft.text);
        say('This is your unsaved text from before. Undo gives the text without those changes.');
        if (draft.version !== disk.version && disk.text !== null) {
            base = {text: null, version: draft.version};
            conflict = disk;
        }
    }
    part('name').textContent = start.name;
    part('name').title = start.path;
    part('save').addEventListener('click', save);
    part('keep-mine').addEventListener('click', () => endConflict(true));
    part('take-disk').addEventListener('click', () => endConflict(false));
    part('rescue').addEventListener('click', () => download(start.name, editor.getValue()));
    editor.on('changes', showState);
    showState();
    watchDisk();
}
