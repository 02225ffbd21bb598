import type { TextKey } from './en.js';
import type { Catalogue } from './words.js';

export const de: Catalogue<TextKey> = {
  // The frame
  skip: 'Zum Inhalt springen',
  collections: 'Sammlungen',
  overview: 'Übersicht',
  timeZone: 'Zeitzone: {zone}',
  cancel: 'Abbrechen',
  backToList: 'Zurück zur Liste',
  labelled: '{label}: {value}',

  // Values
  yes: 'Ja',
  no: 'Nein',
  id: 'Kennung',
  name: 'Name',
  kind: 'Art',
  andMore: ['und {number} weiterer', 'und {number} weitere'],
  records: ['{number} Datensatz', '{number} Datensätze'],
  theRecord: 'Der Datensatz',

  // The overview
  add: 'Hinzufügen',
  addTo: 'Zu {label} hinzufügen',
  chart: '{label}, nach Monat',

  // Lists
  addRecord: 'Neuer Datensatz',
  import: 'Importieren',
  export: 'CSV exportieren',
  noRecords: 'Es gibt noch keine Datensätze.',
  noMatchingRecords: 'Kein Datensatz passt.',
  shownOf: '{first}–{last} von {number} Datensätzen',
  total: 'Summe',
  totalOfAll: 'Summe aller {number} Datensätze',
  select: 'Auswählen',
  selectNamed: '{title} auswählen',
  selectAll: 'Alle auf dieser Seite auswählen',
  selected: 'Ausgewählt:',
  deleteSelected: 'Auswahl löschen',
  pages: 'Seiten',
  page: 'Seite {number}',
  previous: 'Zurück',
  next: 'Weiter',

  // Filters
  search: 'Suchen',
  searchIn: '{label} durchsuchen',
  searchChip: 'Suche: {words}',
  filters: 'Filter',
  applyFilters: 'Filter anwenden',
  filtersInForce: 'Aktive Filter',
  removeFilter: '{filter} entfernen',
  any: 'Alle',
  rangeFrom: '{label} von',
  rangeTo: '{label} bis',
  to: 'bis',
  periodOf: '{label}: Zeitraum',
  'operator.ne': 'nicht {value}',
  'operator.notIn': 'nicht {value}',
  'operator.gt': 'über {value}',
  'operator.gte': 'ab {value}',
  'operator.lt': 'unter {value}',
  'operator.lte': 'bis {value}',
  'operator.contains': 'enthält {value}',
  'operator.startsWith': 'beginnt mit {value}',
  'period.any': 'Jederzeit',
  'period.today': 'Heute',
  'period.yesterday': 'Gestern',
  'period.thisWeek': 'Diese Woche',
  'period.lastWeek': 'Letzte Woche',
  'period.last30Days': 'Die letzten 30 Tage',
  'period.next30Days': 'Die nächsten 30 Tage',
  'period.thisMonth': 'Dieser Monat',
  'period.lastMonth': 'Letzter Monat',
  'period.thisQuarter': 'Dieses Quartal',
  'period.lastQuarter': 'Letztes Quartal',
  'period.thisYear': 'Dieses Jahr',
  'period.lastYear': 'Letztes Jahr',
  'period.past': 'Vor heute',
  filterNoMatch: '{label}: Nichts passt zu „{words}“.',
  filterMatches: '{label}: Mehrere Datensätze passen zu „{words}“. Wählen Sie unten einen aus.',

  // Pickers
  searchFor: '{label} suchen',
  searchHint: 'Nach Text oder Kennung suchen',
  firstChoices: 'Die Liste oben enthält die ersten {number}. Grenzen Sie sie mit der Suche ein.',
  noChoices: 'Keine Treffer. Das Formular wurde nicht gespeichert.',
  firstMatches: 'Die Liste oben enthält die ersten {number} Treffer. Wählen Sie dort und speichern Sie dann.',
  allMatches: 'Die Liste oben enthält {number} Treffer. Wählen Sie dort und speichern Sie dann.',
  chooseMatch: '{label}: Wählen Sie einen der Treffer für „{words}“ oder leeren Sie das Suchfeld.',
  chooseOrClear: 'Wählen Sie aus der Liste oder leeren Sie das Feld.',
  moreChoices: 'Es gibt weitere. Tippen Sie, um die Liste einzugrenzen.',
  open: '{title} öffnen',

  // A record
  record: 'Datensatz',
  aboutRecord: 'Zu diesem Datensatz',
  editIn: 'Datensatz aus {label} bearbeiten',
  saveAndContinue: 'Speichern und weiter bearbeiten',
  saveAndAdd: 'Speichern und neu anlegen',
  saved: '{record} wurde gespeichert.',
  savedUnseen: 'Der Datensatz wurde gespeichert.',
  imported: ['{number} Datensatz wurde importiert.', '{number} Datensätze wurden importiert.'],
  showAll: 'Alle anzeigen',
  noneRefers: 'Keiner verweist auf diesen Datensatz.',
  formTooLarge: 'Das Formular enthält zu viele Daten.',
  updateFailed:
    'Das Formular konnte nicht aktualisiert werden. Ihre Eingaben sind noch da. Versuchen Sie es erneut.',

  // A save that did not go through
  unfinished: 'Das Speichern wurde nicht abgeschlossen',
  saveAgain:
    'Das Formular enthält Ihre Eingaben. Speichern Sie gleich noch einmal: Nichts wird doppelt gespeichert.',
  cannotBeShown: '{label} kann gerade nicht angezeigt werden. Der Inhalt war {value}.',
  gone: 'Dieser Datensatz wurde gelöscht',
  goneAddsNew:
    'Das Formular enthält Ihre Eingaben. Beim Speichern entsteht ein neuer Datensatz, ohne die Werte, die es nicht zeigt.',
  nothingSaved: 'Es wurde nichts gespeichert. Das Formular enthält Ihre Eingaben.',
  notAllowed: 'Das dürfen Sie nicht speichern',
  twin: 'Das wurde bereits gespeichert',
  twinFound:
    '{record} wurde mit denselben Werten angelegt, nachdem Sie diese Seite geöffnet hatten. Falls Sie zweimal geklickt haben, ist alles erledigt.',
  twinAdvice: 'Mehr wurde nicht gespeichert. Falls der Datensatz von jemand anderem stammt, {advice}.',
  twinSaveAgain: 'speichern Sie erneut, um einen weiteren anzulegen',
  repeat: 'Dieses Formular wurde schon einmal gespeichert',
  repeatDiffers: '{record} ist bereits gespeichert und weicht womöglich hierin vom Formular ab: {labels}.',
  repeatAdvice:
    'Mehr wurde nicht gespeichert. Öffnen Sie den Datensatz, um ihn zu ändern, oder speichern Sie erneut, um einen weiteren anzulegen.',

  // Conflicts
  conflict: 'Jemand anderes hat diesen Datensatz zuerst gespeichert',
  conflictAdvice:
    'Diesmal wurde nichts gespeichert. Das Formular enthält jetzt deren Änderungen und Ihre. Prüfen Sie es und speichern Sie erneut.',
  'conflict.more': ['Es gibt {number} weitere Änderung.', 'Es gibt {number} weitere Änderungen.'],
  'conflict.changed': 'wurde in {value} geändert.',
  'conflict.changed.blank': 'wurde geleert.',
  'conflict.added': '{value} wurde hinzugefügt.',
  'conflict.added.blank': 'wurde hinzugefügt.',
  'conflict.removed': '{value} wurde entfernt.',
  'conflict.removed.blank': 'eine Zeile wurde entfernt.',
  'conflict.moved': 'die Reihenfolge der Zeilen wurde geändert.',
  'conflict.bothChanged': 'Sie haben es beide geändert. Speichern ersetzt {value}.',
  'conflict.bothChanged.blank': 'wurde geleert, und Sie haben es geändert. Speichern behält Ihren Wert.',
  'conflict.bothMoved': 'Sie haben beide die Reihenfolge der Zeilen geändert. Speichern behält Ihre.',
  'conflict.removedByMe':
    'Sie haben eine Zeile entfernt, die inzwischen geändert wurde. Speichern entfernt {value}.',
  'conflict.removedByMe.blank':
    'Sie haben eine Zeile entfernt, die inzwischen geändert wurde. Speichern entfernt diese Änderung.',
  'conflict.removedByThem':
    'die Zeile, die Sie geändert haben, wurde entfernt oder ersetzt. Speichern fügt Ihre als neue Zeile hinzu.',
  'conflict.typedInVain':
    'nach der anderen Änderung entfällt dieses Feld und wird nicht gespeichert. Sie hatten {value} eingegeben.',
  'conflict.typedInVain.blank':
    'nach der anderen Änderung entfällt dieses Feld und wird nicht gespeichert. Sie hatten einen Wert eingegeben.',
  'conflict.switchedOff': 'nach Ihrer Änderung entfällt dieses Feld. Speichern entfernt {value}.',

  // Deleting
  delete: 'Löschen',
  deleteQuestion: ['{number} Datensatz löschen?', '{number} Datensätze löschen?'],
  confirmDelete: 'Ja, löschen',
  deleted: ['{number} Datensatz wurde gelöscht.', '{number} Datensätze wurden gelöscht.'],
  cannotDelete: [
    '{number} Datensatz kann nicht gelöscht werden',
    '{number} Datensätze können nicht gelöscht werden',
  ],
  notDeleted: [
    '{number} Datensatz konnte nicht gelöscht werden.',
    '{number} Datensätze konnten nicht gelöscht werden.',
  ],
  willStay: ['{number} Datensatz bleibt erhalten.', '{number} Datensätze bleiben erhalten.'],
  irreversible: 'Das lässt sich nicht rückgängig machen.',
  reversible: 'Gelöschte Datensätze kommen in den Papierkorb und lassen sich von dort wiederherstellen.',
  recordsOf: ['{number} Datensatz aus {label}', '{number} Datensätze aus {label}'],
  referredBy: 'Darauf verweisen: {links}. Ändern oder löschen Sie diese zuerst.',
  referredTo: 'Andere Datensätze verweisen darauf.',
  changedMeanwhile:
    'Der Datensatz wurde geändert, seit Sie diese Seite geöffnet haben. Prüfen Sie ihn erneut.',
  anotherCollection: 'einer anderen Sammlung',
  alsoDeleted: [
    '{number} Datensatz aus {label} wird ebenfalls gelöscht.',
    '{number} Datensätze aus {label} werden ebenfalls gelöscht.',
  ],
  alsoCleared: [
    '{number} Datensatz aus {label} verliert den Verweis.',
    '{number} Datensätze aus {label} verlieren den Verweis.',
  ],
  tooManyTicked: 'Wählen Sie höchstens {number} Datensätze auf einmal.',

  // The bin
  bin: 'Papierkorb',
  binOf: 'Papierkorb: {label}',
  emptyBin: 'Der Papierkorb ist leer.',
  deletedAt: 'Gelöscht',
  actions: 'Aktionen',
  restore: 'Wiederherstellen',
  restoreNamed: '{title} wiederherstellen',
  restored: '{record} wurde wiederhergestellt.',
  notRestored: '{title} konnte nicht wiederhergestellt werden',
  purge: 'Endgültig löschen',
  purgeNamed: 'Endgültig löschen: {title}',
  purgeQuestion: '{title} endgültig löschen?',
  purgeWarning: 'Sein Verlauf und die von ihm abhängigen Datensätze werden mit gelöscht.',

  // A record's history
  history: 'Verlauf',
  noHistory: 'Es wurden keine Änderungen aufgezeichnet.',
  'history.create': 'Angelegt',
  'history.update': 'Geändert',
  'history.remove': 'Gelöscht',
  'history.restore': 'Wiederhergestellt',
  byUser: '{action} von {user}',
  before: 'Vorher:',
  after: 'Nachher:',
  changedUnseen: 'Geändert',
  reordered: 'Die Reihenfolge wurde geändert.',

  // Actions
  actionDone: [
    '„{label}“ wurde für {number} Datensatz ausgeführt.',
    '„{label}“ wurde für {number} Datensätze ausgeführt.',
  ],
  actionApplies: ['Das betrifft {number} Datensatz:', 'Das betrifft {number} Datensätze:'],
  actionSkips: [
    'Für {number} Datensatz ist das nicht möglich; er bleibt unverändert:',
    'Für {number} Datensätze ist das nicht möglich; sie bleiben unverändert:',
  ],
  actionRefused: 'Es wurde nichts geändert',
  actionStale:
    'Der Datensatz wurde geändert, seit Sie diese Seite geöffnet haben. Falls Sie zweimal geklickt haben, ist alles erledigt.',
  actionUnmet: 'Diese Aktion ist dafür nicht möglich.',

  // Error pages
  backToForm: 'Mit „Zurück“ im Browser kommen Sie wieder zum Formular mit Ihren Eingaben.',
  toOverview: 'Zur Übersicht',
  'status.400': 'Fehlerhafte Anfrage',
  'status.403': 'Dazu fehlt Ihnen die Berechtigung',
  'status.404': 'Nicht gefunden',
  'status.405': 'Methode nicht erlaubt',
  'status.409': 'Konflikt',
  'status.412': 'Der Datensatz wurde inzwischen geändert',
  'status.413': 'Zu viele Daten',
  'status.415': 'Format nicht unterstützt',
  'status.422': 'Ungültige Daten',
  'status.500': 'Der Server konnte die Anfrage nicht ausführen',
};
