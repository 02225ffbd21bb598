import type { TextKey } from './en.js';
import type { Catalogue } from './words.js';

export const es: Catalogue<TextKey> = {
  // The frame
  skip: 'Saltar al contenido',
  collections: 'Colecciones',
  overview: 'Resumen',
  timeZone: 'Zona horaria: {zone}',
  cancel: 'Cancelar',
  backToList: 'Volver a la lista',
  labelled: '{label}: {value}',

  // Values
  yes: 'Sí',
  no: 'No',
  id: 'Identificador',
  name: 'Nombre',
  kind: 'Tipo',
  andMore: 'y {number} más',
  records: ['{number} registro', '{number} registros'],
  theRecord: 'Sin título',

  // The overview
  add: 'Añadir',
  addTo: 'Añadir a {label}',
  chart: '{label}, por mes',

  // Lists
  addRecord: 'Añadir registro',
  import: 'Importar',
  export: 'Exportar CSV',
  noRecords: 'Todavía no hay registros.',
  noMatchingRecords: 'Ningún registro coincide.',
  shownOf: '{first}–{last} de {number} registros',
  total: 'Total',
  totalOfAll: 'Total de los {number} registros',
  select: 'Seleccionar',
  selectNamed: 'Seleccionar {title}',
  selectAll: 'Seleccionar todo en esta página',
  selected: 'Selección:',
  deleteSelected: 'Eliminar la selección',
  pages: 'Páginas',
  page: 'Página {number}',
  previous: 'Anterior',
  next: 'Siguiente',

  // Filters
  search: 'Buscar',
  searchIn: 'Buscar en {label}',
  searchChip: 'Búsqueda: {words}',
  filters: 'Filtros',
  applyFilters: 'Aplicar filtros',
  filtersInForce: 'Filtros activos',
  removeFilter: 'Quitar {filter}',
  any: 'Cualquiera',
  rangeFrom: '{label} desde',
  rangeTo: '{label} hasta',
  to: 'a',
  periodOf: '{label}: periodo',
  'operator.ne': 'no {value}',
  'operator.notIn': 'no {value}',
  'operator.gt': 'más de {value}',
  'operator.gte': 'desde {value}',
  'operator.lt': 'menos de {value}',
  'operator.lte': 'hasta {value}',
  'operator.contains': 'contiene {value}',
  'operator.startsWith': 'empieza por {value}',
  'period.any': 'Cualquier fecha',
  'period.today': 'Hoy',
  'period.yesterday': 'Ayer',
  'period.thisWeek': 'Esta semana',
  'period.lastWeek': 'La semana pasada',
  'period.last30Days': 'Los últimos 30 días',
  'period.next30Days': 'Los próximos 30 días',
  'period.thisMonth': 'Este mes',
  'period.lastMonth': 'El mes pasado',
  'period.thisQuarter': 'Este trimestre',
  'period.lastQuarter': 'El trimestre pasado',
  'period.thisYear': 'Este año',
  'period.lastYear': 'El año pasado',
  'period.past': 'Antes de hoy',
  filterNoMatch: '{label}: nada coincide con «{words}».',
  filterMatches: '{label}: varios registros coinciden con «{words}». Elija uno abajo.',

  // Pickers
  searchFor: 'Buscar {label}',
  searchHint: 'Buscar por texto o identificador',
  firstChoices: 'La lista de arriba contiene los {number} primeros. Busque para acotarla.',
  noChoices: 'No hay resultados. El formulario no se ha guardado.',
  firstMatches: 'La lista de arriba contiene los {number} primeros resultados. Elija uno y guarde.',
  allMatches: [
    'La lista de arriba contiene {number} resultado. Elíjalo y guarde.',
    'La lista de arriba contiene {number} resultados. Elija uno y guarde.',
  ],
  chooseMatch: '{label}: elija uno de los resultados de «{words}» o vacíe el cuadro de búsqueda.',
  chooseOrClear: 'Elija de la lista o vacíe el cuadro.',
  moreChoices: 'Hay más. Escriba para acotar la lista.',
  open: 'Abrir {title}',

  // A record
  record: 'Registro',
  aboutRecord: 'Sobre este registro',
  editIn: 'Editar un registro de {label}',
  saveAndContinue: 'Guardar y continuar',
  saveAndAdd: 'Guardar y añadir otro',
  saved: 'Se ha guardado {record}.',
  savedUnseen: 'Se ha guardado el registro.',
  imported: ['Se ha importado {number} registro.', 'Se han importado {number} registros.'],
  showAll: 'Mostrar todo',
  noneRefers: 'Ninguno hace referencia a este registro.',
  formTooLarge: 'El formulario contiene demasiados datos.',
  updateFailed: 'No se ha podido actualizar el formulario. Conserva lo que ha escrito. Inténtelo de nuevo.',

  // A save that did not go through
  unfinished: 'No se ha terminado de guardar',
  saveAgain:
    'El formulario conserva lo que ha escrito. Vuelva a guardar en un momento: nada se guardará dos veces.',
  cannotBeShown: 'Ahora no se puede mostrar {label}. Contenía {value}.',
  gone: 'Este registro se ha eliminado',
  goneAddsNew:
    'El formulario conserva lo que ha escrito. Al guardarlo se añade un registro nuevo, sin los valores que no muestra.',
  nothingSaved: 'No se ha guardado nada. El formulario conserva lo que ha escrito.',
  notAllowed: 'No tiene permiso para guardar esto',
  twin: 'Esto ya se ha guardado',
  twinFound:
    'Se añadió {record} con los mismos valores después de que abriera esta página. Si ha pulsado el botón dos veces, ya está todo hecho.',
  twinAdvice: 'No se ha guardado nada más. Si lo añadió otra persona, {advice}.',
  twinSaveAgain: 'guarde de nuevo este formulario para añadir otro',
  repeat: 'Este formulario ya se guardó antes',
  repeatDiffers: '{record} ya existe y puede diferir de este formulario en: {labels}.',
  repeatAdvice:
    'No se ha guardado nada más. Abra ese registro para cambiarlo o guarde de nuevo para añadir otro.',

  // Conflicts
  conflict: 'Otra persona ha guardado este registro antes',
  conflictAdvice:
    'Esta vez no se ha guardado nada. El formulario reúne ahora los cambios de esa persona y los suyos. Revíselo y vuelva a guardar.',
  'conflict.more': ['Hay {number} cambio más.', 'Hay {number} cambios más.'],
  'conflict.changed': 'la otra persona lo cambió a {value}.',
  'conflict.changed.blank': 'la otra persona lo vació.',
  'conflict.added': 'la otra persona añadió {value}.',
  'conflict.added.blank': 'la otra persona lo añadió.',
  'conflict.removed': 'la otra persona quitó {value}.',
  'conflict.removed.blank': 'la otra persona quitó una fila.',
  'conflict.moved': 'la otra persona cambió el orden de las filas.',
  'conflict.bothChanged': 'ambos lo cambiaron. Al guardar se sustituye {value}.',
  'conflict.bothChanged.blank':
    'la otra persona lo vació y usted lo cambió. Al guardar se conserva su valor.',
  'conflict.bothMoved': 'ambos cambiaron el orden de las filas. Al guardar se conserva el de usted.',
  'conflict.removedByMe': 'usted quitó una fila que la otra persona cambió. Al guardar se elimina {value}.',
  'conflict.removedByMe.blank':
    'usted quitó una fila que la otra persona cambió. Al guardar se elimina ese cambio.',
  'conflict.removedByThem':
    'la otra persona quitó o sustituyó la fila que usted cambió. Al guardar, la de usted se añade como fila nueva.',
  'conflict.typedInVain':
    'tras el otro cambio este campo ya no procede y no se guardará. Usted había escrito {value}.',
  'conflict.typedInVain.blank':
    'tras el otro cambio este campo ya no procede y no se guardará. Usted había escrito un valor.',
  'conflict.switchedOff': 'tras el cambio de usted este campo ya no procede. Al guardar se elimina {value}.',

  // Deleting
  delete: 'Eliminar',
  deleteQuestion: ['¿Eliminar {number} registro?', '¿Eliminar {number} registros?'],
  confirmDelete: 'Sí, eliminar',
  deleted: ['Se ha eliminado {number} registro.', 'Se han eliminado {number} registros.'],
  cannotDelete: ['No se puede eliminar {number} registro', 'No se pueden eliminar {number} registros'],
  notDeleted: [
    'No se ha podido eliminar {number} registro.',
    'No se han podido eliminar {number} registros.',
  ],
  willStay: ['Se conservará {number} registro.', 'Se conservarán {number} registros.'],
  irreversible: 'Esto no se puede deshacer.',
  reversible: 'Los registros eliminados van a la papelera, desde donde se pueden restaurar.',
  recordsOf: ['{number} registro de {label}', '{number} registros de {label}'],
  referredBy: 'Hacen referencia a él: {links}. Cámbielos o elimínelos primero.',
  referredTo: 'Otros registros hacen referencia a él.',
  changedMeanwhile: 'Ha cambiado desde que abrió esta página. Revíselo de nuevo.',
  anotherCollection: 'otra colección',
  alsoDeleted: [
    'También se eliminará {number} registro de {label}.',
    'También se eliminarán {number} registros de {label}.',
  ],
  alsoCleared: [
    '{number} registro de {label} perderá la referencia.',
    '{number} registros de {label} perderán la referencia.',
  ],
  tooManyTicked: 'Elija como máximo {number} registros cada vez.',

  // The bin
  bin: 'Papelera',
  binOf: 'Papelera de {label}',
  emptyBin: 'La papelera está vacía.',
  deletedAt: 'Eliminado',
  actions: 'Acciones',
  restore: 'Restaurar',
  restoreNamed: 'Restaurar {title}',
  restored: 'Se ha restaurado {record}.',
  notRestored: 'No se ha podido restaurar {title}',
  purge: 'Eliminar definitivamente',
  purgeNamed: 'Eliminar definitivamente: {title}',
  purgeQuestion: '¿Eliminar definitivamente {title}?',
  purgeWarning: 'También se eliminarán su historial y los registros que dependen de él.',

  // A record's history
  history: 'Historial',
  noHistory: 'No se ha registrado ningún cambio.',
  'history.create': 'Creado',
  'history.update': 'Modificado',
  'history.remove': 'Eliminado',
  'history.restore': 'Restaurado',
  byUser: '{action} por {user}',
  before: 'Antes:',
  after: 'Después:',
  changedUnseen: 'Modificado',
  reordered: 'Se ha cambiado el orden.',

  // Actions
  actionDone: [
    'Se ha realizado «{label}» en {number} registro.',
    'Se ha realizado «{label}» en {number} registros.',
  ],
  actionApplies: ['Esto afecta a {number} registro:', 'Esto afecta a {number} registros:'],
  actionSkips: [
    'No es posible en {number} registro, que quedará como está:',
    'No es posible en {number} registros, que quedarán como están:',
  ],
  actionRefused: 'No se ha cambiado nada',
  actionStale:
    'Ha cambiado desde que abrió esta página. Si ha pulsado el botón dos veces, ya está todo hecho.',
  actionUnmet: 'Esta acción no es posible en este registro.',

  // Error pages
  backToForm: 'El botón Atrás del navegador vuelve al formulario, con lo que ha escrito.',
  toOverview: 'Ir al resumen',
  'status.400': 'Solicitud incorrecta',
  'status.403': 'Acceso denegado',
  'status.404': 'No encontrado',
  'status.405': 'Método no permitido',
  'status.409': 'Conflicto',
  'status.412': 'El registro ha cambiado entretanto',
  'status.413': 'Contenido demasiado grande',
  'status.415': 'Formato no admitido',
  'status.422': 'Datos no válidos',
  'status.500': 'Error interno del servidor',
};
