/** What the file reader says about a file, in German. The keys follow `tabular.`. */
export const de = {
  atLine: 'Zeile {line}: {message}',
  badDateFormat:
    '„{dateFormat}“ ist kein Datumsformat. Es braucht Jahr, Monat und Tag in Großbuchstaben und keine Zeitzone: DD.MM.YY.',
  idleInJson: 'Die Datei ist JSON, daher hat {option} keine Wirkung.',
  idleInText: 'Die Datei ist keine Arbeitsmappe, daher hat {option} keine Wirkung.',
  idleInWorkbook: 'Die Datei ist eine Arbeitsmappe, daher hat {option} keine Wirkung.',
  empty: 'Die Datei ist leer.',
  longRecord:
    'Dieser Datensatz ist länger als {max} Zeichen. Fehlt ein schließendes Anführungszeichen oder eine Klammer?',
  zip: 'Die Datei ist eine Arbeitsmappe oder ein Archiv, kein Text. Speichern Sie das Blatt als CSV.',
  oldWorkbook:
    'Die Datei ist eine alte .xls-Arbeitsmappe oder hat ein Kennwort. Speichern Sie das Blatt ohne Kennwort als CSV oder .xlsx.',
  gzip: 'Die Datei ist mit gzip komprimiert. Entpacken Sie sie zuerst.',
  notText: 'Die Datei ist UTF-32 oder kein Text. Speichern Sie sie als UTF-8.',
  noEncoding: 'Es gibt keine Zeichenkodierung „{encoding}“.',
  wrongEncoding:
    'Die Datei ist kein gültiges {encoding}. Speichern Sie sie als UTF-8 oder geben Sie ihre Kodierung an ({option}).',
  unknownEncoding:
    'Die Datei ist weder UTF-8 noch Windows-1252. Speichern Sie sie als UTF-8 oder geben Sie ihre Kodierung an ({option}).',
  guessedEncoding: 'Die Datei ist nicht UTF-8 und wird als Windows-1252 gelesen.',
  noHeader:
    'Es wurde keine Kopfzeile gefunden: Keine der ersten {rows} Zeilen nennt ein Feld von {label} (etwa {names}).',
  overlap: 'Die Spalten „{first}“ und „{second}“ füllen dasselbe Feld.',
  unknownColumn: '{label} hat kein Feld für die Spalte {names}.',
  unknownColumns: '{label} hat keine Felder für die Spalten {names}.',
  ignoredColumn: 'Die Spalte {names} wird übergangen: {label} hat dafür kein beschreibbares Feld.',
  ignoredColumns: 'Die Spalten {names} werden übergangen: {label} hat dafür keine beschreibbaren Felder.',
  aboveHeader: 'Zeile {line} steht über der Kopfzeile und wird übersprungen.',
  repeatedHeader: 'Zeile {line} wiederholt die Kopfzeile und wird übersprungen.',
  openQuote: 'Ein Anführungszeichen wird geöffnet und nie geschlossen.',
  strayQuote:
    'Eine Zelle geht nach ihrem schließenden Anführungszeichen weiter. Schreiben Sie Anführungszeichen innerhalb einer Zelle doppelt.',
  unsplitList:
    '{label} hat Zellen mit {separator}, die jeweils als ein Eintrag gelesen werden. Um sie aufzuteilen, geben Sie das Trennzeichen an ({option}).',
  preamble: 'Die Datei beginnt mit einem Kommentar oder einem Codeblock, was JSON nicht erlaubt.',
  missingComma: 'Das ist kein gültiges JSON: Es fehlt ein Komma.',
  trailingText: 'Das ist kein gültiges JSON: Nach dem Ende der Liste folgt noch Text.',
  straySign: 'Das ist kein gültiges JSON: „{sign}“ steht an der falschen Stelle.',
  openBracket: 'Das ist kein gültiges JSON: Die Datei endet, bevor alle Klammern geschlossen sind.',
  otherArchive:
    'Die Datei ist ein Archiv, aber keine .xlsx-Arbeitsmappe. Speichern Sie das Blatt als CSV oder .xlsx.',
  damagedWorkbook:
    'Die Arbeitsmappe ist beschädigt ({detail}). Speichern Sie sie erneut oder das Blatt als CSV.',
  largeWorkbook: 'Die Arbeitsmappe ist entpackt größer als {max} Bytes. Speichern Sie das Blatt als CSV.',
  noSheet: 'Die Arbeitsmappe hat kein Blatt {sheet}. Ihre Blätter sind {names}.',
  otherSheets:
    'Gelesen wird das Blatt „{sheet}“, nicht {names}. Um ein anderes zu lesen, geben Sie es an ({option}).',
};
