/** What the file reader says about a file, in Spanish. The keys follow `tabular.`. */
export const es = {
  atLine: 'Línea {line}: {message}',
  badDateFormat:
    '«{dateFormat}» no es un formato de fecha. Necesita año, mes y día en mayúsculas, sin zona horaria: DD/MM/YY.',
  idleInJson: 'El archivo es JSON, así que {option} no tiene efecto.',
  idleInText: 'El archivo no es un libro, así que {option} no tiene efecto.',
  idleInWorkbook: 'El archivo es un libro, así que {option} no tiene efecto.',
  empty: 'El archivo está vacío.',
  longRecord: 'este registro supera los {max} caracteres. ¿Han quedado abiertas unas comillas o un corchete?',
  zip: 'El archivo es un libro o un archivo comprimido, no texto. Guarde la hoja como CSV.',
  oldWorkbook:
    'El archivo es un libro .xls antiguo o tiene contraseña. Guarde la hoja como CSV o .xlsx, sin contraseña.',
  gzip: 'El archivo está comprimido con gzip. Descomprímalo primero.',
  notText: 'El archivo es UTF-32 o no es texto. Guárdelo como UTF-8.',
  noEncoding: 'No existe la codificación «{encoding}».',
  wrongEncoding:
    'El archivo no es {encoding} válido. Guárdelo como UTF-8 o indique su codificación ({option}).',
  unknownEncoding:
    'El archivo no es UTF-8 ni Windows-1252. Guárdelo como UTF-8 o indique su codificación ({option}).',
  guessedEncoding: 'El archivo no es UTF-8 y se lee como Windows-1252.',
  noHeader:
    'No se ha encontrado el encabezado: ninguna de las {rows} primeras filas nombra un campo de {label} (como {names}).',
  overlap: 'las columnas «{first}» y «{second}» rellenan el mismo campo.',
  unknownColumn: '{label} no tiene campo para la columna {names}.',
  unknownColumns: '{label} no tiene campos para las columnas {names}.',
  ignoredColumn: 'Se omite la columna {names}: {label} no tiene un campo editable para ella.',
  ignoredColumns: 'Se omiten las columnas {names}: {label} no tiene campos editables para ellas.',
  aboveHeader: 'La línea {line} está antes del encabezado y se omite.',
  repeatedHeader: 'La línea {line} repite el encabezado y se omite.',
  openQuote: 'se abren unas comillas que no se cierran.',
  strayQuote: 'una celda continúa tras sus comillas de cierre. Dentro de las comillas, escríbalas dos veces.',
  unsplitList:
    '{label} tiene celdas con {separator}, y cada una se lee como un solo elemento. Para dividirlas, indique el separador ({option}).',
  preamble: 'El archivo empieza con un comentario o un bloque de código, y JSON no lo permite.',
  missingComma: 'el JSON no es válido: falta una coma.',
  trailingText: 'el JSON no es válido: hay texto después del final de la lista.',
  straySign: 'el JSON no es válido: «{sign}» está fuera de lugar.',
  openBracket: 'el JSON no es válido: el archivo termina sin cerrar todos los corchetes.',
  otherArchive: 'El archivo está comprimido, pero no es un libro .xlsx. Guarde la hoja como CSV o .xlsx.',
  damagedWorkbook: 'El libro está dañado ({detail}). Guárdelo de nuevo, o guarde la hoja como CSV.',
  largeWorkbook: 'Una vez descomprimido, el libro supera los {max} bytes. Guarde la hoja como CSV.',
  noSheet: 'El libro no tiene la hoja {sheet}. Sus hojas son {names}.',
  otherSheets: 'Se lee la hoja «{sheet}», y no {names}. Para leer otra, indíquela ({option}).',
};
