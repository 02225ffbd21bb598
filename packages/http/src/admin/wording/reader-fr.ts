/** What the file reader says about a file, in French. The keys follow `tabular.`. */
export const fr = {
  atLine: 'Ligne {line}\u00a0: {message}',
  badDateFormat:
    '«\u00a0{dateFormat}\u00a0» n’est pas un format de date. Il faut une année, un mois et un jour en majuscules, sans fuseau\u00a0: DD/MM/YY.',
  idleInJson: 'Le fichier est en JSON\u00a0: {option} est sans effet.',
  idleInText: 'Le fichier n’est pas un classeur\u00a0: {option} est sans effet.',
  idleInWorkbook: 'Le fichier est un classeur\u00a0: {option} est sans effet.',
  empty: 'Le fichier est vide.',
  longRecord: 'cette fiche dépasse {max} caractères. Un guillemet ou un crochet est-il resté ouvert\u00a0?',
  zip: 'Le fichier est un classeur ou une archive, pas du texte. Enregistrez la feuille en CSV.',
  oldWorkbook:
    'Le fichier est un ancien classeur .xls, ou a un mot de passe. Enregistrez la feuille en CSV ou .xlsx, sans mot de passe.',
  gzip: 'Le fichier est compressé avec gzip. Décompressez-le d’abord.',
  notText: 'Le fichier est en UTF-32 ou n’est pas du texte. Enregistrez-le en UTF-8.',
  noEncoding: 'L’encodage «\u00a0{encoding}\u00a0» n’existe pas.',
  wrongEncoding:
    'Le fichier n’est pas en {encoding} valide. Enregistrez-le en UTF-8, ou indiquez son encodage ({option}).',
  unknownEncoding:
    'Le fichier n’est ni en UTF-8 ni en Windows-1252. Enregistrez-le en UTF-8, ou indiquez son encodage ({option}).',
  guessedEncoding: 'Le fichier n’est pas en UTF-8, et il est lu en Windows-1252.',
  noHeader:
    'Aucun en-tête n’a été trouvé\u00a0: aucune des {rows} premières lignes ne nomme un champ de {label} (comme {names}).',
  overlap: 'les colonnes «\u00a0{first}\u00a0» et «\u00a0{second}\u00a0» remplissent le même champ.',
  unknownColumn: '{label} n’a pas de champ pour la colonne {names}.',
  unknownColumns: '{label} n’a pas de champ pour les colonnes {names}.',
  ignoredColumn: 'La colonne {names} est ignorée\u00a0: {label} n’a pas de champ modifiable pour elle.',
  ignoredColumns: 'Les colonnes {names} sont ignorées\u00a0: {label} n’a pas de champ modifiable pour elles.',
  aboveHeader: 'La ligne {line} précède l’en-tête\u00a0: elle est ignorée.',
  repeatedHeader: 'La ligne {line} répète l’en-tête\u00a0: elle est ignorée.',
  openQuote: 'un guillemet est ouvert et jamais refermé.',
  strayQuote: 'une cellule continue après son guillemet fermant. Entre guillemets, doublez chaque guillemet.',
  unsplitList:
    '{label} a des cellules contenant {separator}, lues chacune comme un seul élément. Pour les scinder, indiquez le séparateur ({option}).',
  preamble: 'Le fichier commence par un commentaire ou un bloc de code, ce que JSON n’autorise pas.',
  missingComma: 'ce JSON n’est pas valide\u00a0: il manque une virgule.',
  trailingText: 'ce JSON n’est pas valide\u00a0: du texte suit la fin du tableau.',
  straySign: 'ce JSON n’est pas valide\u00a0: «\u00a0{sign}\u00a0» est mal placé.',
  openBracket:
    'ce JSON n’est pas valide\u00a0: le fichier se termine avant la fermeture de tous les crochets.',
  otherArchive:
    'Le fichier est une archive, mais pas un classeur .xlsx. Enregistrez la feuille en CSV ou .xlsx.',
  damagedWorkbook:
    'Le classeur est endommagé ({detail}). Enregistrez-le de nouveau, ou enregistrez la feuille en CSV.',
  largeWorkbook: 'Une fois décompressé, le classeur dépasse {max} octets. Enregistrez la feuille en CSV.',
  noSheet: 'Le classeur n’a pas de feuille {sheet}. Ses feuilles sont {names}.',
  otherSheets:
    'La feuille lue est «\u00a0{sheet}\u00a0», et non {names}. Pour en lire une autre, indiquez-la ({option}).',
};
