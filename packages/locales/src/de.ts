import type { MessageParams, Translate } from 'omnischema';
import { type Catalogue, find, translatorOf, type Wording } from './catalogue.js';

const EXPECTED: Wording = {
  String: 'ein Text',
  Number: 'eine Zahl',
  Integer: 'eine ganze Zahl',
  Boolean: 'Ja oder Nein',
  Object: 'eine Gruppe von Werten',
  Date: 'ein Datum',
  DateTime: 'ein Datum mit Uhrzeit',
  Time: 'eine Uhrzeit',
  File: 'eine Datei',
  list: 'eine Liste',
  reference: 'ein Datensatz oder dessen Kennung',
};

const FORMATS: Wording = {
  Email: 'eine gültige E-Mail-Adresse',
  Url: 'eine gültige Webadresse',
  Phone: 'eine gültige Telefonnummer',
  CreditCardNumber: 'eine gültige Kartennummer',
  Uuid: 'eine gültige UUID',
  CurrencyCode: 'ein gültiger Währungscode wie EUR',
  Country: 'ein gültiger Ländercode wie DE',
  Date: 'ein gültiges Datum',
  DateTime: 'ein gültiges Datum mit Uhrzeit',
  Time: 'eine gültige Uhrzeit',
};

const CAUSES: Wording = {
  order: 'lässt offen, ob Tag oder Monat zuerst steht; schreiben Sie JJJJ-MM-TT',
  year: 'braucht eine vierstellige Jahreszahl wie 2031',
  zone: 'ist ein Zeitpunkt, dessen Tag von der Zeitzone abhängt; schreiben Sie JJJJ-MM-TT',
  gap: 'ist eine Uhrzeit, die in dieser Zeitzone bei der Zeitumstellung entfällt; wählen Sie eine frühere oder spätere',
  offset: 'braucht statt des Namens der Zeitzone einen Abstand wie +01:00',
  calendar: 'braucht ein Jahr des gregorianischen Kalenders; schreiben Sie JJJJ-MM-TT',
};

const LABELS: Wording = {
  Record: 'Datensatz',
  Value: 'Wert',
  Kind: 'Art',
  'Other entries': 'Weitere Einträge',
  'Created at': 'Erstellt am',
  'Updated at': 'Geändert am',
  'Deleted at': 'Gelöscht am',
};

const OPTIONS: Catalogue['options'] = {
  Yes: 'Ja',
  No: 'Nein',
  On: 'Ein',
  Off: 'Aus',
  Male: 'Männlich',
  Female: 'Weiblich',
  // The kinds of a union.
  Text: 'Text',
  Number: 'Zahl',
  'Whole number': 'Ganze Zahl',
  Decimal: 'Dezimalzahl',
  Currency: 'Betrag',
  'Yes or no': 'Ja oder Nein',
  Date: 'Datum',
  Time: 'Uhrzeit',
  'Date and time': 'Datum und Uhrzeit',
  Email: 'E-Mail',
  Phone: 'Telefon',
  'Web address': 'Webadresse',
  File: 'Datei',
  Image: 'Bild',
  Choice: 'Auswahl',
  List: 'Liste',
  'Named values': 'Benannte Werte',
  Record: 'Datensatz',
};

const FORM_TEXTS: Catalogue['forms'] = {
  submit: 'Speichern',
  add: 'Hinzufügen',
  addTo: 'Zu {label} hinzufügen',
  open: '{label} hinzufügen',
  remove: 'Entfernen',
  removeNamed: '{label} entfernen',
  moveUp: '{label} nach oben verschieben',
  moveDown: '{label} nach unten verschieben',
  row: '{label} {number}',
  key: 'Name',
  value: 'Wert',
  kind: 'Art',
  none: 'Keine Angabe',
  choose: 'Bitte wählen …',
  refresh: 'Formular aktualisieren',
  keepSecret: 'Leer lassen, um das bisherige zu behalten.',
  cancel: 'Abbrechen',
  clear: 'Leeren',
  searching: 'Suche läuft …',
  noMatches: 'Keine Treffer',
  searchFailed: 'Die Suche ist fehlgeschlagen.',
  failed: 'Das Formular konnte nicht gespeichert werden. Versuchen Sie es erneut.',
  summary: 'Bitte prüfen Sie Ihre Eingaben',
  unreadable: '{label} muss genau einmal und als Text gesendet werden.',
  tooLarge: 'Das Formular enthält zu viele Daten.',
  retypeSecret: 'Bitte erneut eingeben: Die Eingabe wird nie an die Seite zurückgeschickt.',
  secretMissing:
    '{label} wurde nicht gespeichert. Geben Sie es erneut ein, oder speichern Sie noch einmal, um darauf zu verzichten.',
  rowsChanged:
    '{label}: Seit dem Öffnen der Seite hat sich etwas geändert. Prüfen Sie die Zeilen und speichern Sie erneut.',
  kindChanged: '{label} hat jetzt eine andere Art. Prüfen Sie die Angaben und speichern Sie erneut.',
  twoDates:
    '{label} wurde eingetippt und auch im Kalender gewählt. Prüfen Sie das Datum und speichern Sie erneut.',
  calendar: '{label} im Kalender wählen',
  dateLetters: 'TMJ',
  chooseMatch: 'Wählen Sie {label} aus der Liste.',
  needsTime: '{label} braucht auch eine Uhrzeit, etwa 14:30.',
  thousands: '{label} ist mehrdeutig. Schreiben Sie {whole} oder {fraction}.',
  checking: 'Wird geprüft …',
  back: 'Zurück',
  next: 'Weiter',
  steps: 'Schritte',
  stepOf: 'Schritt {number} von {count}',
  stepHasIssues: 'enthält einen Fehler',
  chooseFile: 'Datei wählen',
  replaceFile: 'Ersetzen',
  rechooseFile: 'Wählen Sie die Datei erneut: Sie konnte nicht behalten werden.',
  fileMissing:
    '{label} wurde nicht gespeichert. Wählen Sie die Datei erneut, oder speichern Sie noch einmal, um darauf zu verzichten.',
};

const PLUGIN_TEXTS: Wording = {
  'tabular.cells':
    'Die Zellen der Zeile passen nicht zur Kopfzeile. Eine Zelle mit Trennzeichen braucht Anführungszeichen.',
  'tabular.json': 'Der Datensatz ist kein gültiges JSON.',
  'tabular.totals':
    'Die letzte Zeile sieht wie eine Summenzeile aus. Entfernen Sie sie oder verschieben Sie sie nach oben.',
  'tabular.cellError':
    '{label} hat in der Arbeitsmappe keinen Wert: Die Zelle enthält einen Fehler oder eine nicht berechnete Formel.',
  'tabular.dateFormat': '{label} ist kein Datum im Format {dateFormat}.',
  'tabular.decimal':
    '{label} lässt offen, welches Zeichen die Nachkommastellen abtrennt. Geben Sie die Schreibweise der Datei an.',
  'tabular.order':
    '{label} lässt offen, ob Tag oder Monat zuerst steht. Geben Sie die Schreibweise oder das Datumsformat der Datei an.',
  'tabular.shortened':
    '{label} hat Ziffern verloren: Eine Tabellenkalkulation hat den Wert als lange Zahl gekürzt. Formatieren Sie die Spalte als Text und tragen Sie den Wert neu ein.',
  'tabular.year': 'Oder geben Sie das Format der Spalte an ({option}), etwa {example}.',
  missingFile: '{label} wurde nicht hochgeladen oder ist nicht mehr vorhanden. Wählen Sie die Datei erneut.',
  missingReference: '{label} verweist auf einen Datensatz, den es nicht gibt.',
  dropsHidden:
    'Beim Ersetzen von {label} gingen Werte verloren, die Sie nicht senden können. Ändern Sie die Teile einzeln.',
  unchangeable: '{label} kann nicht geändert werden.',
};

function bound(limit: 'min' | 'max', { unit, exclusive, [limit]: amount }: MessageParams): string {
  const isLower = limit === 'min';
  if (unit === 'time') return `darf nicht ${isLower ? 'vor' : 'nach'} {${limit}} liegen`;
  if (unit === 'bytes') return 'darf höchstens {size} groß sein';
  if (exclusive) return `muss ${isLower ? 'größer' : 'kleiner'} als {${limit}} sein`;
  const atAmount = isLower ? 'muss mindestens {min}' : 'darf höchstens {max}';
  if (unit === undefined) return `${atAmount} sein`;
  return `${atAmount} ${unit !== 'items' ? 'Zeichen' : amount === 1 ? 'Eintrag' : 'Einträge'} haben`;
}

function wrongType({ expected, currency, example }: MessageParams): string {
  if (currency !== undefined) return 'muss ein Betrag in {currency} sein';
  const spelling = example === undefined ? '' : ', geschrieben wie {example}';
  return `muss ${find(EXPECTED, expected) ?? 'vom Typ {expected}'} sein${spelling}`;
}

function precision({ scale, multipleOf }: MessageParams): string {
  if (multipleOf !== undefined) return 'muss ein Vielfaches von {multipleOf} sein';
  if (scale === 0) return 'darf keine Nachkommastellen haben';
  return `darf höchstens {scale} Nachkommastelle${scale === 1 ? '' : 'n'} haben`;
}

function brokenRule({ confirms, equals }: MessageParams): string {
  if (confirms !== undefined) return 'muss mit {confirms} übereinstimmen';
  if (equals === undefined) return 'ist ungültig';
  return equals === true ? 'muss akzeptiert werden' : 'muss {equals} sein';
}

const PREDICATES: Catalogue['predicates'] = {
  required: () => 'ist erforderlich',
  type: wrongType,
  format: ({ format, accept }) =>
    accept
      ? 'muss eine Datei vom Typ {accept} sein'
      : `muss ${find(FORMATS, format) ?? 'im Format {format}'} sein`,
  enum: () => 'muss einer dieser Werte sein: {options}',
  min: (params) => bound('min', params),
  max: (params) => bound('max', params),
  scale: precision,
  pattern: () => 'hat nicht das erwartete Format',
  unique: ({ unit }) => (unit === 'items' ? 'darf sich nicht wiederholen' : 'wird bereits verwendet'),
  unknown: ({ unit, withheld }) =>
    withheld
      ? 'kann nicht gesetzt werden'
      : `hat ${unit === 'items' ? 'keinen solchen Eintrag' : 'kein solches Feld'}`,
  union: ({ matches }) => `passt zu ${matches ? 'mehr als einer' : 'keiner'} der erlaubten Arten`,
  rule: brokenRule,
  ambiguous: ({ cause }) => find(CAUSES, cause) ?? 'ist mehrdeutig; schreiben Sie den Wert aus',
  limit: () => 'ist tiefer als {maxDepth} Ebenen verschachtelt oder enthält sich selbst',
};

/**
 * The library's messages, option labels, form texts and admin pages in German.
 *
 * @example
 * compile({ name: { type: 'String', required: true } }).safeParse({}, { translate }); // 'Name ist erforderlich.'
 */
export const translate: Translate = /* @__PURE__ */ translatorOf({
  language: 'de',
  labels: LABELS,
  options: OPTIONS,
  forms: FORM_TEXTS,
  plugins: PLUGIN_TEXTS,
  predicates: PREDICATES,
  emptyList: '{label}: Mindestens ein Eintrag ist erforderlich.',
  dateSeparator: '.',
});

export { translate as de, translate as default };
