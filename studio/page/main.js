import {ask} from './api.js';
import {startCompare} from './compare.js';
import {editor} from './editor.js';
import {startFile} from './file.js';
import {startFindings} from './findings.js';
import {startInspector} from './inspector.js';
import {startKeys} from './keys.js';
import {startOutput} from './output.js';
import {startPicture} from './picture.js';
import {startPointer} from './pointer.js';
import {startTemperature} from './temperature.js';
import {refresh} from './view.js';

/** @param {Answer<'start'>} start */
function startPage(start) {
    startFindings(start);
    startFile(start);
    startCompare(start);
    startOutput(start);
    startPicture();
    startTemperature();
    startInspector();
    startPointer();
    startKeys();
    editor.on('changes', () => refresh());
    editor.on('cursorActivity', () => refresh(editor.hasFocus() ? 'cursor' : ''));
    editor.focus();
    refresh('band');
}

ask('start', {}).then(start => start && startPage(start));
