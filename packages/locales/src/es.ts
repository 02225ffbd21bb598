import type { MessageParams, Translate } from 'omnischema';
import { type Catalogue, find, translatorOf, type Wording } from './catalogue.js';

const EXPECTED: Wording = {
  String: 'un texto',
  Number: 'un número',
  Integer: 'un número entero',
  Boolean: 'sí o no',
  Object: 'un grupo de valores',
  Date: 'una fecha',
  DateTime: 'una fecha con hora',
  Time: 'una hora',
  File: 'un archivo',
  list: 'una lista',
  reference: 'un registro o su identificador',
};

const FORMATS: Wording = {
  Email: 'una dirección de correo válida',
  Url: 'una dirección web válida',
  Phone: 'un número de teléfono válido',
  CreditCardNumber: 'un número de tarjeta válido',
  Uuid: 'un UUID válido',
  CurrencyCode: 'un código de moneda válido, como EUR',
  Country: 'un código de país válido, como ES',
  Date: 'una fecha válida',
  DateTime: 'una fecha y hora válidas',
  Time: 'una hora válida',
};

const CAUSES: Wording = {
  order: 'puede leerse con el día o el mes primero; escriba AAAA-MM-DD',
  year: 'debe tener un año de cuatro cifras, como 2031',
  zone: 'es un instante cuyo día depende de la zona horaria; escriba AAAA-MM-DD',
  gap: 'es una hora que el cambio de horario se salta en esta zona; elija una anterior o posterior',
  offset: 'debe indicar una diferencia horaria, como +01:00, en lugar del nombre de la zona',
  calendar: 'debe tener un año del calendario gregoriano; escriba AAAA-MM-DD',
};

const LABELS: Wording = {
  Record: 'Registro',
  Value: 'Valor',
  Kind: 'Tipo',
  'Other entries': 'Otras entradas',
  'Created at': 'Fecha de creación',
  'Updated at': 'Fecha de modificación',
  'Deleted at': 'Fecha de eliminación',
};

const OPTIONS: Catalogue['options'] = {
  Yes: 'Sí',
  No: 'No',
  On: 'Activado',
  Off: 'Desactivado',
  Male: 'Masculino',
  Female: 'Femenino',
  // The kinds of a union.
  Text: 'Texto',
  Number: 'Número',
  'Whole number': 'Número entero',
  Decimal: 'Número decimal',
  Currency: 'Importe',
  'Yes or no': 'Sí o no',
  Date: 'Fecha',
  Time: 'Hora',
  'Date and time': 'Fecha y hora',
  Email: 'Correo electrónico',
  Phone: 'Teléfono',
  'Web address': 'Dirección web',
  File: 'Archivo',
  Image: 'Imagen',
  Choice: 'Opción',
  List: 'Lista',
  'Named values': 'Valores con nombre',
  Record: 'Registro',
};

const FORM_TEXTS: Catalogue['forms'] = {
  submit: 'Guardar',
  add: 'Añadir',
  addTo: 'Añadir a {label}',
  open: 'Añadir {label}',
  remove: 'Quitar',
  removeNamed: 'Quitar {label}',
  moveUp: 'Subir {label}',
  moveDown: 'Bajar {label}',
  row: '{label} {number}',
  key: 'Nombre',
  value: 'Valor',
  kind: 'Tipo',
  none: 'Sin indicar',
  choose: 'Elegir…',
  refresh: 'Actualizar el formulario',
  keepSecret: 'Déjelo en blanco para conservar el valor actual.',
  cancel: 'Cancelar',
  clear: 'Borrar',
  searching: 'Buscando…',
  noMatches: 'Sin resultados',
  searchFailed: 'La búsqueda ha fallado.',
  failed: 'No se ha podido guardar el formulario. Inténtelo de nuevo.',
  summary: 'Revise los datos',
  unreadable: '{label} debe enviarse una sola vez y como texto.',
  tooLarge: 'El formulario contiene demasiados datos.',
  retypeSecret: 'Escriba de nuevo este valor: nunca se devuelve a la página.',
  secretMissing:
    '{label} no se ha guardado. Escriba el valor de nuevo o guarde otra vez para continuar sin él.',
  rowsChanged: '{label}: algo ha cambiado desde que se abrió la página. Revise las filas y vuelva a guardar.',
  kindChanged: '{label} es ahora de otro tipo. Revise los datos y vuelva a guardar.',
  twoDates:
    '{label}: se ha escrito una fecha y se ha elegido otra en el calendario. Revísela y vuelva a guardar.',
  calendar: 'Elegir {label} en un calendario',
  dateLetters: 'DMA',
  chooseMatch: 'Elija {label} de la lista.',
  needsTime: '{label} necesita también una hora, como 14:30.',
  thousands: '{label} puede leerse de dos formas. Escriba {whole} o {fraction}.',
  checking: 'Comprobando…',
  back: 'Atrás',
  next: 'Siguiente',
  steps: 'Pasos',
  stepOf: 'Paso {number} de {count}',
  stepHasIssues: 'contiene un error',
  chooseFile: 'Elegir un archivo',
  replaceFile: 'Sustituir',
  rechooseFile: 'Elija de nuevo el archivo: no se ha podido conservar.',
  fileMissing:
    '{label} no se ha guardado. Elija el archivo de nuevo o guarde otra vez para continuar sin él.',
};

const PLUGIN_TEXTS: Wording = {
  'tabular.cells':
    'Las celdas de la fila no coinciden con el encabezado. Una celda que contiene el separador debe ir entre comillas.',
  'tabular.json': 'El registro no es JSON válido.',
  'tabular.totals': 'La última fila parece una fila de totales. Quítela o muévala más arriba.',
  'tabular.cellError':
    '{label} no tiene valor en el libro: la celda contiene un error o una fórmula sin calcular.',
  'tabular.dateFormat': '{label} no es una fecha con el formato {dateFormat}.',
  'tabular.decimal': '{label} no deja claro qué signo separa los decimales. Indique la notación del archivo.',
  'tabular.order':
    '{label} puede leerse con el día o el mes primero. Indique la notación o el formato de fecha del archivo.',
  'tabular.shortened':
    '{label} ha perdido cifras: una hoja de cálculo abrevió el valor como un número largo. Dé formato de texto a la columna y escriba el valor de nuevo.',
  'tabular.year': 'O indique el formato de la columna ({option}), como {example}.',
  missingFile: '{label} no se ha subido o ya no está disponible. Elija el archivo de nuevo.',
  missingReference: '{label} hace referencia a un registro que no existe.',
  dropsHidden:
    'Al sustituir {label} se perderían valores que usted no puede enviar. Cambie sus partes una a una.',
  unchangeable: '{label} no se puede cambiar.',
};

function bound(limit: 'min' | 'max', { unit, exclusive, [limit]: amount }: MessageParams): string {
  const isLower = limit === 'min';
  if (unit === 'time') return `no debe ser ${isLower ? 'anterior' : 'posterior'} a {${limit}}`;
  if (unit === 'bytes') return 'no debe superar {size}';
  if (exclusive) return `debe ser ${isLower ? 'mayor' : 'menor'} que {${limit}}`;
  const atAmount = isLower ? 'como mínimo {min}' : 'como máximo {max}';
  if (unit === undefined) return `debe ser ${atAmount}`;
  const [one, many] = unit === 'items' ? ['elemento', 'elementos'] : ['carácter', 'caracteres'];
  return `debe tener ${atAmount} ${amount === 1 ? one : many}`;
}

function wrongType({ expected, currency, example }: MessageParams): string {
  if (currency !== undefined) return 'debe ser un importe en {currency}';
  const spelling = example === undefined ? '' : ', escrito como {example}';
  return `debe ser ${find(EXPECTED, expected) ?? 'del tipo {expected}'}${spelling}`;
}

function precision({ scale, multipleOf }: MessageParams): string {
  if (multipleOf !== undefined) return 'debe ser múltiplo de {multipleOf}';
  return scale === 0
    ? 'no debe tener decimales'
    : `debe tener como máximo {scale} decimal${scale === 1 ? '' : 'es'}`;
}

function brokenRule({ confirms, equals }: MessageParams): string {
  if (confirms !== undefined) return 'debe coincidir con {confirms}';
  if (equals === undefined) return 'no tiene un valor válido';
  return equals === true ? 'debe aceptarse' : 'debe ser {equals}';
}

const PREDICATES: Catalogue['predicates'] = {
  required: () => 'es un dato obligatorio',
  type: wrongType,
  format: ({ format, accept }) =>
    accept
      ? 'debe ser un archivo de tipo {accept}'
      : `debe ser ${find(FORMATS, format) ?? 'del formato {format}'}`,
  enum: () => 'debe ser uno de estos valores: {options}',
  min: (params) => bound('min', params),
  max: (params) => bound('max', params),
  scale: precision,
  pattern: () => 'no tiene el formato esperado',
  unique: ({ unit }) => (unit === 'items' ? 'no debe repetirse' : 'ya está en uso'),
  unknown: ({ unit, withheld }) =>
    withheld ? 'no se puede establecer' : `no tiene ese ${unit === 'items' ? 'elemento' : 'campo'}`,
  union: ({ matches }) =>
    matches
      ? 'coincide con más de uno de los tipos permitidos'
      : 'no coincide con ninguno de los tipos permitidos',
  rule: brokenRule,
  ambiguous: ({ cause }) => find(CAUSES, cause) ?? 'puede leerse de varias formas; escriba el valor completo',
  limit: () => 'tiene más de {maxDepth} niveles de anidamiento o forma un ciclo',
};

/**
 * The library's messages, option labels, form texts and admin pages in Spanish.
 *
 * @example
 * compile({ name: { type: 'String', required: true } }).safeParse({}, { translate }); // 'Name es un dato obligatorio.'
 */
export const translate: Translate = /* @__PURE__ */ translatorOf({
  language: 'es',
  labels: LABELS,
  options: OPTIONS,
  forms: FORM_TEXTS,
  plugins: PLUGIN_TEXTS,
  predicates: PREDICATES,
  emptyList: '{label}: se necesita al menos un elemento.',
  dateSeparator: '/',
});

export { translate as es, translate as default };
