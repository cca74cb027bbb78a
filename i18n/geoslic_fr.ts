<?xml version="1.0" encoding="utf-8"?>
<!DOCTYPE TS>
<TS version="2.1" language="fr">
 <!-- Model-translated: not yet checked by a native speaker. -->
 <context>
  <name>GeoSLIC</name>
  <message>
   <location filename="../algorithms/base/algorithm.py" />
   <source>Report</source>
   <translation>Rapport</translation>
  </message>
  <message>
   <location filename="../algorithms/base/algorithm.py" />
   <source>Report: {tool}</source>
   <translation>Rapport : {tool}</translation>
  </message>
  <message>
   <location filename="../algorithms/base/algorithm.py" />
   <source>Superpixels</source>
   <translation>Superpixels</translation>
  </message>
  <message>
   <location filename="../algorithms/base/algorithm.py" />
   <source>Buildings and heights</source>
   <translation>Bâtiments et hauteurs</translation>
  </message>
  <message>
   <location filename="../algorithms/base/algorithm.py" />
   <source>Outlines and objects</source>
   <translation>Contours et objets</translation>
  </message>
  <message>
   <location filename="../algorithms/base/algorithm.py" />
   <source>Classes and statistics</source>
   <translation>Classes et statistiques</translation>
  </message>
  <message>
   <location filename="../algorithms/base/algorithm.py" />
   <source>Accuracy</source>
   <translation>Précision</translation>
  </message>
  <message>
   <location filename="../algorithms/base/algorithm.py" />
   <source>Data preparation</source>
   <translation>Préparation des données</translation>
  </message>
  <message>
   <location filename="../algorithms/base/algorithm.py" />
   <source>The computer ran out of memory. Close other programs, use larger superpixels or a smaller area, or lower the GeoSLIC memory budget under Settings &gt; Options &gt; Processing.</source>
   <translation>L’ordinateur a manqué de mémoire. Fermez d’autres programmes, utilisez des superpixels plus grands ou une zone plus petite, ou réduisez le budget mémoire de GeoSLIC dans Préférences &gt; Options &gt; Traitement.</translation>
  </message>
  <message>
   <location filename="../algorithms/base/algorithm.py" />
   <source>Compiling a part of GeoSLIC for this computer. It is kept for later runs.</source>
   <translation>Compilation d’une partie de GeoSLIC pour cet ordinateur. Elle est conservée pour les prochaines exécutions.</translation>
  </message>
  <message>
   <location filename="../algorithms/base/inputs.py" />
   <source>'{parameter}' is {value:g}. Enter a number above 0.</source>
   <translation>« {parameter} » vaut {value:g}. Saisissez un nombre supérieur à 0.</translation>
  </message>
  <message>
   <location filename="../algorithms/base/inputs.py" />
   <source>points</source>
   <translation>points</translation>
  </message>
  <message>
   <location filename="../algorithms/base/inputs.py" />
   <source>lines</source>
   <translation>lignes</translation>
  </message>
  <message>
   <location filename="../algorithms/base/inputs.py" />
   <source>polygons</source>
   <translation>polygones</translation>
  </message>
  <message>
   <location filename="../algorithms/base/inputs.py" />
   <source>No row of '{name}' has coordinates that can be read. Add the file again, and check its coordinate fields, its delimiter and its decimal separator.</source>
   <translation>Aucune ligne de « {name} » n’a de coordonnées lisibles. Ajoutez de nouveau le fichier, et vérifiez ses champs de coordonnées, son délimiteur et son séparateur décimal.</translation>
  </message>
  <message>
   <location filename="../algorithms/base/inputs.py" />
   <source>'{name}' is a table without geometry, and '{parameter}' needs one. If it is a CSV file with coordinates, add it with Layer &gt; Add Layer &gt; Add Delimited Text Layer, and choose its X and Y fields or its WKT field, and its CRS.</source>
   <translation>« {name} » est une table sans géométrie, or « {parameter} » en exige une. S’il s’agit d’un fichier CSV avec des coordonnées, ajoutez-le par Couche &gt; Ajouter une couche &gt; Ajouter une couche de texte délimité, et choisissez ses champs X et Y ou son champ WKT, ainsi que son SCR.</translation>
  </message>
  <message>
   <location filename="../algorithms/base/inputs.py" />
   <source>'{name}' has the wrong kind of geometry for '{parameter}'. Choose: {kinds}.</source>
   <translation>« {name} » n’a pas le bon type de géométrie pour « {parameter} ». Choisissez : {kinds}.</translation>
  </message>
  <message>
   <location filename="../algorithms/base/lists.py" />
   <source>Give every number in '{parameter}' ({text}) a unit, or none.</source>
   <translation>Dans « {parameter} » ({text}), donnez une unité à tous les nombres ou à aucun.</translation>
  </message>
  <message>
   <location filename="../algorithms/base/lists.py" />
   <source>The commas in '{parameter}' ({text}) can be read in two ways. Write decimals with a point, and put spaces or semicolons between the numbers: 1.5; 2; 10</source>
   <translation>Les virgules de « {parameter} » ({text}) peuvent se lire de deux façons. Écrivez les décimales avec un point et séparez les nombres par des espaces ou des points-virgules : 1.5; 2; 10</translation>
  </message>
  <message>
   <location filename="../algorithms/base/lists.py" />
   <source>'{word}' in '{parameter}' is not a number. Put spaces or semicolons between the numbers, and leave out units: 1.5; 2; 10</source>
   <translation>« {word} » dans « {parameter} » n’est pas un nombre. Séparez les nombres par des espaces ou des points-virgules, sans indiquer d’unité : 1.5; 2; 10</translation>
  </message>
  <message>
   <location filename="../algorithms/base/parameters.py" />
   <source>HTML files (*.html)</source>
   <translation>Fichiers HTML (*.html)</translation>
  </message>
  <message>
   <location filename="../algorithms/base/parameters.py" />
   <source>Choose from: {choices}.</source>
   <translation>Choisissez parmi : {choices}.</translation>
  </message>
  <message>
   <location filename="../algorithms/base/parameters.py" />
   <source>Enter a number of {least:g} or more.</source>
   <translation>Saisissez un nombre supérieur ou égal à {least:g}.</translation>
  </message>
  <message>
   <location filename="../algorithms/base/parameters.py" />
   <source>Enter a number from {least:g} to {most:g}.</source>
   <translation>Saisissez un nombre entre {least:g} et {most:g}.</translation>
  </message>
  <message>
   <location filename="../algorithms/base/quantities.py" />
   <source>Enter one number, such as 0.3 or 1500.</source>
   <translation>Saisissez un seul nombre, par exemple 0.3 ou 1500.</translation>
  </message>
  <message>
   <location filename="../algorithms/base/quantities.py" />
   <source>The comma can be read in two ways. Write {whole} or {decimal}.</source>
   <translation>La virgule peut se lire de deux façons. Écrivez {whole} ou {decimal}.</translation>
  </message>
  <message>
   <location filename="../algorithms/base/quantities.py" />
   <source>Enter the number without a unit.</source>
   <translation>Saisissez le nombre sans unité.</translation>
  </message>
  <message>
   <location filename="../algorithms/base/quantities.py" />
   <source>Enter the number without a unit, or with one of these: {units}.</source>
   <translation>Saisissez le nombre sans unité, ou avec l’une de celles-ci : {units}.</translation>
  </message>
  <message>
   <location filename="../algorithms/base/reshaping.py" />
   <source>Edges shared with unselected features stay. Select those too.</source>
   <translation>Les bords partagés avec des entités non sélectionnées ne bougent pas. Sélectionnez aussi ces entités.</translation>
  </message>
  <message>
   <location filename="../algorithms/base/reshaping.py" />
   <source>There is no CRS to measure in, so map units are taken as metres.</source>
   <translation>Faute de SCR dans lequel mesurer, les unités de carte sont considérées comme des mètres.</translation>
  </message>
  <message>
   <location filename="../algorithms/base/roles.py" />
   <source>'{first}' and '{second}' are the same layer, '{name}'.</source>
   <translation>« {first} » et « {second} » sont la même couche, « {name} ».</translation>
  </message>
  <message>
   <location filename="../algorithms/base/roles.py" />
   <source>Choose another layer for one of them.</source>
   <translation>Choisissez une autre couche pour l’une des deux entrées.</translation>
  </message>
  <message>
   <location filename="../algorithms/base/roles.py" />
   <source>It is a picture, not a height model. Choose another layer for '{parameter}'.</source>
   <translation>C’est une image, pas un modèle d’altitude. Choisissez une autre couche pour « {parameter} ».</translation>
  </message>
  <message>
   <location filename="../algorithms/base/roles.py" />
   <source>It is a picture. Choose another layer for '{parameter}'.</source>
   <translation>C’est une image. Choisissez une autre couche pour « {parameter} ».</translation>
  </message>
  <message>
   <location filename="../algorithms/base/roles.py" />
   <source>Compared with itself it scores perfectly. Choose another reference.</source>
   <translation>Comparée à elle-même, elle obtient un résultat parfait. Choisissez une autre référence.</translation>
  </message>
  <message>
   <location filename="../algorithms/base/roles.py" />
   <source>If that is not intended, choose another layer for one of them.</source>
   <translation>Si ce n’est pas voulu, choisissez une autre couche pour l’une des deux entrées.</translation>
  </message>
  <message>
   <location filename="../algorithms/base/values.py" />
   <source>Correct the expression, or enter a value.</source>
   <translation>Corrigez l’expression ou saisissez une valeur.</translation>
  </message>
  <message>
   <location filename="../algorithms/base/values.py" />
   <source>Set '{parameter}' to '{choice}', or leave out the unit.</source>
   <translation>Réglez « {parameter} » sur « {choice} » ou omettez l’unité.</translation>
  </message>
  <message>
   <location filename="../algorithms/base/values.py" />
   <source>Its CRS is not known. Write it as in [EPSG:25832].</source>
   <translation>Son SCR est inconnu. Écrivez-le comme dans [EPSG:25832].</translation>
  </message>
  <message>
   <location filename="../algorithms/base/values.py" />
   <source>Enter a layer, or xmin,xmax,ymin,ymax with points as decimal marks.</source>
   <translation>Indiquez une couche, ou xmin,xmax,ymin,ymax avec le point comme séparateur décimal.</translation>
  </message>
  <message>
   <location filename="../algorithms/base/values.py" />
   <source>'{parameter}' ({name}) cannot be {value}. {advice}</source>
   <translation>« {parameter} » ({name}) ne peut pas valoir {value}. {advice}</translation>
  </message>
  <message>
   <location filename="../algorithms/base/values.py" />
   <source>Enter a whole number.</source>
   <translation>Saisissez un nombre entier.</translation>
  </message>
  <message>
   <location filename="../algorithms/base/values.py" />
   <source>Enter a smaller number.</source>
   <translation>Saisissez un nombre plus petit.</translation>
  </message>
  <message>
   <location filename="../algorithms/base/values.py" />
   <source>Enter true or false.</source>
   <translation>Saisissez true ou false.</translation>
  </message>
  <message>
   <location filename="../algorithms/base/values.py" />
   <source>Enter the numbers of the bands, such as 3,2,1.</source>
   <translation>Saisissez les numéros des bandes, par exemple 3,2,1.</translation>
  </message>
  <message>
   <location filename="../algorithms/base/values.py" />
   <source>Enter the number of one band.</source>
   <translation>Saisissez le numéro d’une seule bande.</translation>
  </message>
  <message>
   <location filename="../algorithms/boundaryaccuracy.py" />
   <source>Boundary accuracy</source>
   <translation>Précision des limites</translation>
  </message>
  <message>
   <location filename="../algorithms/boundaryaccuracy.py" />
   <source>Measures how well outlines follow reference boundaries, and shows where they fail.</source>
   <translation>Mesure à quel point des contours suivent des limites de référence, et montre où ils s’en écartent.</translation>
  </message>
  <message>
   <location filename="../algorithms/boundaryaccuracy.py" />
   <source>The errors of omission and commission follow Crommelinck et al. (2017): the outlines are clipped to the surroundings of the reference, and both are buffered and compared cell by cell. Completeness, correctness and quality are shares of length within the buffer, without the clip.</source>
   <translation>Les erreurs d’omission et de commission suivent Crommelinck et al. (2017) : les contours sont découpés selon les abords de la référence, puis tous deux sont entourés d’un tampon et comparés cellule par cellule. L’exhaustivité, l’exactitude et la qualité sont des parts de longueur situées dans le tampon, sans ce découpage.</translation>
  </message>
  <message>
   <location filename="../algorithms/boundaryaccuracy.py" />
   <source>An edge shared by two polygons counts once. Lengths are metres on the ground in any CRS.</source>
   <translation>Un bord commun à deux polygones ne compte qu’une fois. Les longueurs sont en mètres au sol, quel que soit le SCR.</translation>
  </message>
  <message>
   <location filename="../algorithms/boundaryaccuracy.py" />
   <source>accuracy,omission,commission,completeness,correctness,buffer,validate,cadastre</source>
   <translation>précision,omission,commission,exhaustivité,exactitude,tampon,valider,cadastre,accuracy,completeness,correctness,buffer</translation>
  </message>
  <message>
   <location filename="../algorithms/boundaryaccuracy.py" />
   <source>Outlines</source>
   <translation>Contours</translation>
  </message>
  <message>
   <location filename="../algorithms/boundaryaccuracy.py" />
   <source>The lines or polygons to assess, from any source.</source>
   <translation>Les lignes ou polygones à évaluer, de toute provenance.</translation>
  </message>
  <message>
   <location filename="../algorithms/boundaryaccuracy.py" />
   <source>Buffer</source>
   <translation>Tampon</translation>
  </message>
  <message>
   <location filename="../algorithms/boundaryaccuracy.py" />
   <source>How far an outline may lie from the reference. The default suits pixels of about 5 cm; take one or two pixels for coarser images.</source>
   <translation>Écart admis entre un contour et la référence. La valeur par défaut convient à des pixels d’environ 5 cm ; prenez un ou deux pixels pour des images moins fines.</translation>
  </message>
  <message>
   <location filename="../algorithms/boundaryaccuracy.py" />
   <source>Clip distance</source>
   <translation>Distance de découpage</translation>
  </message>
  <message>
   <location filename="../algorithms/boundaryaccuracy.py" />
   <source>Omission and commission ignore outlines farther than this from the reference. Keep it at three times the buffer.</source>
   <translation>L’omission et la commission ignorent les contours situés au-delà de cette distance de la référence. Gardez-la au triple du tampon.</translation>
  </message>
  <message>
   <location filename="../algorithms/boundaryaccuracy.py" />
   <source>Cell size</source>
   <translation>Taille des cellules</translation>
  </message>
  <message>
   <location filename="../algorithms/boundaryaccuracy.py" />
   <source>The cells that omission and commission are counted in. Keep it at half the buffer.</source>
   <translation>Les cellules dans lesquelles l’omission et la commission sont comptées. Gardez leur taille à la moitié du tampon.</translation>
  </message>
  <message>
   <location filename="../algorithms/boundaryaccuracy.py" />
   <source>Matched, missed and false lines</source>
   <translation>Lignes concordantes, manquées et fausses</translation>
  </message>
  <message>
   <location filename="../algorithms/boundaryaccuracy.py" />
   <source>Outlines within the buffer of the reference (matched), the other outlines (false), and the reference that has no outline within the buffer (missed).</source>
   <translation>Les contours situés dans le tampon de la référence (concordants), les autres contours (faux) et la référence sans contour dans son tampon (manquée).</translation>
  </message>
  <message>
   <location filename="../algorithms/boundaryaccuracy.py" />
   <source>All figures, with a curve of completeness against buffer width.</source>
   <translation>Tous les chiffres, avec une courbe de l’exhaustivité selon la largeur du tampon.</translation>
  </message>
  <message>
   <location filename="../algorithms/boundaryaccuracy.py" />
   <source>Reading the reference</source>
   <translation>Lecture de la référence</translation>
  </message>
  <message>
   <location filename="../algorithms/boundaryaccuracy.py" />
   <source>Reading the outlines</source>
   <translation>Lecture des contours</translation>
  </message>
  <message>
   <location filename="../algorithms/boundaryaccuracy.py" />
   <source>Measuring</source>
   <translation>Mesure en cours</translation>
  </message>
  <message>
   <location filename="../algorithms/boundaryaccuracy.py" />
   <source>'{name}' has no CRS. It is taken to have that of the other layer, or else to be in metres.</source>
   <translation>« {name} » n’a pas de SCR. Celui de l’autre couche est utilisé ; à défaut, les coordonnées sont supposées en mètres.</translation>
  </message>
  <message>
   <location filename="../algorithms/boundaryaccuracy.py" />
   <source>In a very large temporary layer, false lines are grouped and simplified by up to half the buffer. Lengths stay exact, and so do lines that are saved to a file.</source>
   <translation>Dans une très grande couche temporaire, les fausses lignes sont regroupées et simplifiées, au plus de la moitié du tampon. Les longueurs restent exactes, tout comme les lignes enregistrées dans un fichier.</translation>
  </message>
  <message>
   <location filename="../algorithms/boundaryaccuracy.py" />
   <source>Status</source>
   <translation>Statut</translation>
  </message>
  <message>
   <location filename="../algorithms/boundaryaccuracy.py" />
   <source>Length (m)</source>
   <translation>Longueur (m)</translation>
  </message>
  <message>
   <location filename="../algorithms/boundaryaccuracy.py" />
   <source>Missed</source>
   <translation>Manquée</translation>
  </message>
  <message>
   <location filename="../algorithms/boundaryaccuracy.py" />
   <source>Matched</source>
   <translation>Concordante</translation>
  </message>
  <message>
   <location filename="../algorithms/boundaryaccuracy.py" />
   <source>False</source>
   <translation>Fausse</translation>
  </message>
  <message>
   <location filename="../algorithms/buildings.py" />
   <source>Extract buildings</source>
   <translation>Extraire les bâtiments</translation>
  </message>
  <message>
   <location filename="../algorithms/buildings.py" />
   <source>buildings,footprints,roofs,houses,mask,dsm,ndsm,lidar,stereo,drone,eslic,urban</source>
   <translation>bâtiments,bâti,emprises,toits,maisons,masque,mns,mnh,lidar,stéréo,drone,eslic,urbain,dsm,ndsm,buildings,footprints</translation>
  </message>
  <message>
   <location filename="../algorithms/buildings.py" />
   <source>Finds buildings in a surface model and an optional image. It needs no examples.</source>
   <translation>Détecte les bâtiments dans un modèle de surface et une image facultative. Aucun exemple n'est nécessaire.</translation>
  </message>
  <message>
   <location filename="../algorithms/buildings.py" />
   <source>Among the objects above the ground, it separates roofs from trees, rock and heaps by their shape. An image adds colour and texture, as far as they are reliable, and sharpens the outlines of a blurred surface model. Both should be of 1 m or finer. Check the buildings with a low confidence first.</source>
   <translation>Parmi ce qui dépasse du sol, les toits sont distingués des arbres, des rochers et des tas par leur forme. Une image ajoute la couleur et la texture, dans la mesure où elles s'avèrent fiables, et précise les contours d'un modèle de surface flou. Les deux doivent avoir une résolution de 1 m ou plus fine. Vérifiez d'abord les bâtiments de faible confiance.</translation>
  </message>
  <message>
   <location filename="../algorithms/buildings.py" />
   <source>Roofs are detected by a small trained neural network that comes with GeoSLIC.</source>
   <translation>Les toits sont détectés par un petit réseau de neurones entraîné, fourni avec GeoSLIC.</translation>
  </message>
  <message>
   <location filename="../algorithms/buildings.py" />
   <source>Image</source>
   <translation>Image</translation>
  </message>
  <message>
   <location filename="../algorithms/buildings.py" />
   <source>An orthoimage, or an unrectified image with a height map of the same size.</source>
   <translation>Une orthoimage, ou une image non rectifiée accompagnée d’une carte des hauteurs de même taille.</translation>
  </message>
  <message>
   <location filename="../algorithms/buildings.py" />
   <source>With LiDAR heights you can do without it.</source>
   <translation>Avec des hauteurs LiDAR, vous pouvez vous en passer.</translation>
  </message>
  <message>
   <location filename="../algorithms/buildings.py" />
   <source>Surface model (DSM)</source>
   <translation>Modèle de surface (MNS)</translation>
  </message>
  <message>
   <location filename="../algorithms/buildings.py" />
   <source>Heights of roofs, trees and ground. Any resolution, extent and CRS will do.</source>
   <translation>Altitudes des toits, des arbres et du sol. La résolution, l’emprise et le SCR sont libres.</translation>
  </message>
  <message>
   <location filename="../algorithms/buildings.py" />
   <source>Heights are above ground (nDSM)</source>
   <translation>Hauteurs au-dessus du sol (MNH)</translation>
  </message>
  <message>
   <location filename="../algorithms/buildings.py" />
   <source>No terrain is then subtracted.</source>
   <translation>Le terrain n’est alors pas soustrait.</translation>
  </message>
  <message>
   <location filename="../algorithms/buildings.py" />
   <source>Terrain model (DTM)</source>
   <translation>Modèle de terrain (MNT)</translation>
  </message>
  <message>
   <location filename="../algorithms/buildings.py" />
   <source>Heights of the bare ground. Without it, the ground is estimated from the DSM.</source>
   <translation>Altitudes du sol nu. Sans ce modèle, le sol est estimé à partir du MNS.</translation>
  </message>
  <message>
   <location filename="../algorithms/buildings.py" />
   <source>Lowest building</source>
   <translation>Bâtiment le plus bas</translation>
  </message>
  <message>
   <location filename="../algorithms/buildings.py" />
   <source>Its height above the ground.</source>
   <translation>Sa hauteur au-dessus du sol.</translation>
  </message>
  <message>
   <location filename="../algorithms/buildings.py" />
   <source>Smallest building (m²)</source>
   <translation>Plus petit bâtiment (m²)</translation>
  </message>
  <message>
   <location filename="../algorithms/buildings.py" />
   <source>Smaller ones are left out.</source>
   <translation>Les bâtiments plus petits sont ignorés.</translation>
  </message>
  <message>
   <location filename="../algorithms/buildings.py" />
   <source>Square off the outlines</source>
   <translation>Mettre les contours d’équerre</translation>
  </message>
  <message>
   <location filename="../algorithms/buildings.py" />
   <source>Fits straight walls at right angles. Clearly oblique walls stay oblique.</source>
   <translation>Ajuste des murs rectilignes à angle droit. Les murs nettement obliques le restent.</translation>
  </message>
  <message>
   <location filename="../algorithms/buildings.py" />
   <source>Number of buildings</source>
   <translation>Nombre de bâtiments</translation>
  </message>
  <message>
   <location filename="../algorithms/buildings.py" />
   <source>Split buildings that touch</source>
   <translation>Séparer les bâtiments accolés</translation>
  </message>
  <message>
   <location filename="../algorithms/buildings.py" />
   <source>Splits at height steps and roof valleys. Otherwise a block is one polygon.</source>
   <translation>Aux ruptures de hauteur et aux noues entre les toits. Sinon, un îlot forme un seul polygone.</translation>
  </message>
  <message>
   <location filename="../algorithms/buildings.py" />
   <source>Simplify outlines by</source>
   <translation>Simplification des contours</translation>
  </message>
  <message>
   <location filename="../algorithms/buildings.py" />
   <source>Outlines move by up to this distance. At 0 they follow the pixels.</source>
   <translation>Les contours se déplacent au plus de cette distance. À 0, ils suivent les pixels.</translation>
  </message>
  <message>
   <location filename="../algorithms/buildings.py" />
   <source>Automatic if not set.</source>
   <translation>Automatique en l’absence de valeur.</translation>
  </message>
  <message>
   <location filename="../algorithms/buildings.py" />
   <source>Widest building</source>
   <translation>Bâtiment le plus large</translation>
  </message>
  <message>
   <location filename="../algorithms/buildings.py" />
   <source>Across its narrow side. Without a DTM, much wider objects count as terrain.</source>
   <translation>Mesuré sur son petit côté. Sans MNT, ce qui est bien plus large est pris pour du terrain.</translation>
  </message>
  <message>
   <location filename="../algorithms/buildings.py" />
   <source>Fill the DSM's voids</source>
   <translation>Combler les trous du MNS</translation>
  </message>
  <message>
   <location filename="../algorithms/buildings.py" />
   <source>Switch it off if nodata in the surface model stands for the ground.</source>
   <translation>Décochez cette option si les valeurs nodata du modèle de surface représentent le sol.</translation>
  </message>
  <message>
   <location filename="../algorithms/buildings.py" />
   <source>SLIC leaves out the edge term and absorbs stray parts. It is for comparison.</source>
   <translation>SLIC n’utilise pas le terme de contour et absorbe les fragments isolés. Il sert de comparaison.</translation>
  </message>
  <message>
   <location filename="../algorithms/buildings.py" />
   <source>Superpixels are used only with an image and a DSM with blurred walls.</source>
   <translation>Les superpixels ne servent qu’avec une image et un modèle de surface aux murs flous.</translation>
  </message>
  <message>
   <location filename="../algorithms/buildings.py" />
   <source>Pixel size, if the image has none</source>
   <translation>Taille du pixel, si inconnue</translation>
  </message>
  <message>
   <location filename="../algorithms/buildings.py" />
   <source>On the ground. If it is not set, such a pixel is taken as one metre.</source>
   <translation>Au sol. Si elle n’est pas définie, un tel pixel compte pour un mètre.</translation>
  </message>
  <message>
   <location filename="../algorithms/buildings.py" />
   <source>An nDSM needs no terrain model. Clear the DTM, or untick '{parameter}'.</source>
   <translation>Un MNH n’a pas besoin de modèle de terrain. Retirez le MNT ou décochez « {parameter} ».</translation>
  </message>
  <message>
   <location filename="../algorithms/buildings.py" />
   <source>Without an image, the output '{parameter}' shows nothing.</source>
   <translation>Sans image, la sortie « {parameter} » ne montre rien.</translation>
  </message>
  <message>
   <location filename="../algorithms/buildings.py" />
   <source>Reading the image</source>
   <translation>Lecture de l’image</translation>
  </message>
  <message>
   <location filename="../algorithms/buildings.py" />
   <source>Writing the buildings</source>
   <translation>Écriture des bâtiments</translation>
  </message>
  <message>
   <location filename="../algorithms/classify.py" />
   <source>Classify from examples</source>
   <translation>Classer d’après des exemples</translation>
  </message>
  <message>
   <location filename="../algorithms/classify.py" />
   <source>classification,supervised,land cover,training,random forest,obia,map</source>
   <translation>classification,supervisée,occupation du sol,apprentissage,forêt aléatoire,obia,carte</translation>
  </message>
  <message>
   <location filename="../algorithms/classify.py" />
   <source>Makes a map of classes from an image and a few example points or polygons.</source>
   <translation>Crée une carte de classes à partir d’une image et de quelques points ou polygones d’exemple.</translation>
  </message>
  <message>
   <location filename="../algorithms/classify.py" />
   <source>Mark 20 to 30 examples of each class, all over the image. The tool learns from each segment's colour, texture and surroundings. Then add examples at the doubtful places, and run it again. It needs scikit-learn, and offers to install it the first time.</source>
   <translation>Marquez 20 à 30 exemples par classe, sur toute l’image. L’outil apprend la couleur, la texture et le voisinage de chaque segment. Ajoutez ensuite des exemples aux endroits douteux, et relancez-le. Il a besoin de scikit-learn, et propose de l’installer la première fois.</translation>
  </message>
  <message>
   <location filename="../algorithms/classify.py" />
   <source>The raster to classify.</source>
   <translation>Le raster à classer.</translation>
  </message>
  <message>
   <location filename="../algorithms/classify.py" />
   <source>Examples</source>
   <translation>Exemples</translation>
  </message>
  <message>
   <location filename="../algorithms/classify.py" />
   <source>A point stands for its segment, and a polygon for those that it mostly covers. If the layer is styled by class, the map takes its colours and names.</source>
   <translation>Un point vaut pour son segment, un polygone pour ceux qu’il couvre en majorité. Si la couche est stylée par classe, la carte reprend ses couleurs et ses noms.</translation>
  </message>
  <message>
   <location filename="../algorithms/classify.py" />
   <source>Class field</source>
   <translation>Champ de classe</translation>
  </message>
  <message>
   <location filename="../algorithms/classify.py" />
   <source>Text or numbers. If not set, it is the field named class, or the only one.</source>
   <translation>Du texte ou des nombres. Si non défini, c’est le champ nommé class ou classe, ou le seul champ.</translation>
  </message>
  <message>
   <location filename="../algorithms/classify.py" />
   <source>Heights separate roofs from roads, and trees from grass. Any CRS will do.</source>
   <translation>Les hauteurs distinguent les toits des routes, et les arbres de l’herbe. Tout SCR convient.</translation>
  </message>
  <message>
   <location filename="../algorithms/classify.py" />
   <source>Validation layer</source>
   <translation>Couche de validation</translation>
  </message>
  <message>
   <location filename="../algorithms/classify.py" />
   <source>Other places of known class, on which the accuracy is measured. Without them, it is estimated by spatial cross-validation on the examples.</source>
   <translation>D’autres endroits de classe connue, où la précision est mesurée. Sans eux, elle l’est tour à tour sur les exemples de chaque région.</translation>
  </message>
  <message>
   <location filename="../algorithms/classify.py" />
   <source>Class field for validation</source>
   <translation>Champ de classe de la validation</translation>
  </message>
  <message>
   <location filename="../algorithms/classify.py" />
   <source>If not set, it has the name of the examples' field.</source>
   <translation>Si non défini, il porte le nom du champ des exemples.</translation>
  </message>
  <message>
   <location filename="../algorithms/classify.py" />
   <source>Classified segments</source>
   <translation>Segments classés</translation>
  </message>
  <message>
   <location filename="../algorithms/classify.py" />
   <source>Each segment with its class, the share of the votes for it (confidence), and the class that came second.</source>
   <translation>Chaque segment avec sa classe, sa part des votes (confiance) et la classe arrivée deuxième.</translation>
  </message>
  <message>
   <location filename="../algorithms/classify.py" />
   <source>Doubtful places</source>
   <translation>Endroits douteux</translation>
  </message>
  <message>
   <location filename="../algorithms/classify.py" />
   <source>About 30 points, all over the image, where another example would help most.</source>
   <translation>Une trentaine de points, sur toute l’image, où un exemple de plus aiderait le mieux.</translation>
  </message>
  <message>
   <location filename="../algorithms/classify.py" />
   <source>The accuracy with a confusion matrix, the areas, and the features that mattered.</source>
   <translation>La précision avec une matrice de confusion, les surfaces et les caractéristiques déterminantes.</translation>
  </message>
  <message>
   <location filename="../algorithms/classify.py" />
   <source>Class raster</source>
   <translation>Raster des classes</translation>
  </message>
  <message>
   <location filename="../algorithms/classify.py" />
   <source>Segments</source>
   <translation>Segments</translation>
  </message>
  <message>
   <location filename="../algorithms/classify.py" />
   <source>Overall accuracy</source>
   <translation>Précision globale</translation>
  </message>
  <message>
   <location filename="../algorithms/classify.py" />
   <source>Class</source>
   <translation>Classe</translation>
  </message>
  <message>
   <location filename="../algorithms/classify.py" />
   <source>Confidence</source>
   <translation>Confiance</translation>
  </message>
  <message>
   <location filename="../algorithms/classify.py" />
   <source>Second choice</source>
   <translation>Deuxième choix</translation>
  </message>
  <message>
   <location filename="../algorithms/classify.py" />
   <source>Classified area (m²)</source>
   <translation>Surface classée (m²)</translation>
  </message>
  <message>
   <location filename="../algorithms/cluster.py" />
   <source>Cluster a raster into types</source>
   <translation>Regrouper un raster en types</translation>
  </message>
  <message>
   <location filename="../algorithms/cluster.py" />
   <source>clustering,unsupervised,k-means,types,patterns,time series,classification</source>
   <translation>partitionnement,non supervisée,k-moyennes,types,motifs,séries temporelles,classification</translation>
  </message>
  <message>
   <location filename="../algorithms/cluster.py" />
   <source>Groups the segments of a raster into types, without examples.</source>
   <translation>Regroupe les segments semblables en un nombre de types, sans exemples.</translation>
  </message>
  <message>
   <location filename="../algorithms/cluster.py" />
   <source>Segments are compared by the means of their bands, or by their shares of a map's classes. Those of one type need not touch. The report plots each type's profile, which tells you what it stands for.</source>
   <translation>Les segments sont comparés par les moyennes de leurs bandes, ou par leurs parts des classes d’une carte. Ceux d’un type ne se touchent pas forcément. Le rapport trace le profil de chaque type, qui indique ce qu’il représente.</translation>
  </message>
  <message>
   <location filename="../algorithms/cluster.py" />
   <source>Raster</source>
   <translation>Raster</translation>
  </message>
  <message>
   <location filename="../algorithms/cluster.py" />
   <source>Imagery, a band for each date, class shares, or a map of classes.</source>
   <translation>Des images, une bande par date, des parts de classes ou une carte de classes.</translation>
  </message>
  <message>
   <location filename="../algorithms/cluster.py" />
   <source>Number of types</source>
   <translation>Nombre de types</translation>
  </message>
  <message>
   <location filename="../algorithms/cluster.py" />
   <source>Types are numbered by area, the largest first.</source>
   <translation>Ils sont numérotés à partir de celui qui couvre le plus de terrain.</translation>
  </message>
  <message>
   <location filename="../algorithms/cluster.py" />
   <source>Clustered segments</source>
   <translation>Segments regroupés</translation>
  </message>
  <message>
   <location filename="../algorithms/cluster.py" />
   <source>Each segment with its type, its distance to the type's centre, and its silhouette: 1 at the centre, and 0 halfway to the next type.</source>
   <translation>Chaque segment avec son type, sa distance au centre du type et sa silhouette : 1 au centre, 0 à mi-chemin du type suivant.</translation>
  </message>
  <message>
   <location filename="../algorithms/cluster.py" />
   <source>Type raster</source>
   <translation>Raster des types</translation>
  </message>
  <message>
   <location filename="../algorithms/cluster.py" />
   <source>The map, and each type's area and profile.</source>
   <translation>La carte, et la surface et le profil de chaque type.</translation>
  </message>
  <message>
   <location filename="../algorithms/cluster.py" />
   <source>Distance measure</source>
   <translation>Mesure de distance</translation>
  </message>
  <message>
   <location filename="../algorithms/cluster.py" />
   <source>Type</source>
   <translation>Type</translation>
  </message>
  <message>
   <location filename="../algorithms/cluster.py" />
   <source>Distance to the centre</source>
   <translation>Distance au centre</translation>
  </message>
  <message>
   <location filename="../algorithms/cluster.py" />
   <source>'{name}' seems to hold classes, in which no segments can be made. Give segments such as grid cells, or run 'Land-cover composition' and cluster its result. If they are measurements, set that under 'The values are'.</source>
   <translation>« {name} » semble contenir des classes, où aucun segment ne peut être créé. Donnez des segments tels que des mailles, ou lancez « Composition de l’occupation du sol » et regroupez son résultat. S’il s’agit de mesures, indiquez-le sous « Les valeurs sont ».</translation>
  </message>
  <message>
   <location filename="../algorithms/cluster.py" />
   <source>The values are taken as classes, and their shares are compared.</source>
   <translation>Les valeurs sont prises pour des classes, dont les parts sont comparées.</translation>
  </message>
  <message>
   <location filename="../algorithms/cluster.py" />
   <source>Silhouette</source>
   <translation>Silhouette</translation>
  </message>
  <message>
   <location filename="../algorithms/composition.py" />
   <source>Land-cover composition</source>
   <translation>Composition de l’occupation du sol</translation>
  </message>
  <message>
   <location filename="../algorithms/composition.py" />
   <source>land cover,classes,categories,shares,fractions,pattern,landscape,aggregate</source>
   <translation>occupation du sol,classes,catégories,parts,proportions,fractions,motif,paysage,agréger,land cover</translation>
  </message>
  <message>
   <location filename="../algorithms/composition.py" />
   <source>Turns a map of classes into the share of each class in square windows.</source>
   <translation>Convertit une carte de classes en parts de chaque classe dans des fenêtres carrées.</translation>
  </message>
  <message>
   <location filename="../algorithms/composition.py" />
   <source>Segment the result with 'SLIC superpixels' and the Jensen-Shannon distance to find areas with the same mix of classes. Shares are of a window's valid pixels, so they sum to one. Bands take the class names of the layer's style or file.</source>
   <translation>Segmentez le résultat avec « Superpixels SLIC » et la distance de Jensen-Shannon pour trouver les zones ayant le même mélange de classes. Les parts portent sur les pixels valides d’une fenêtre : leur somme vaut donc un. Les bandes reprennent les noms de classes du style ou du fichier de la couche.</translation>
  </message>
  <message>
   <location filename="../algorithms/composition.py" />
   <source>Map of classes</source>
   <translation>Carte de classes</translation>
  </message>
  <message>
   <location filename="../algorithms/composition.py" />
   <source>A raster of whole numbers that stand for classes, such as land cover.</source>
   <translation>Un raster de nombres entiers qui représentent des classes, par exemple d’occupation du sol.</translation>
  </message>
  <message>
   <location filename="../algorithms/composition.py" />
   <source>Window (pixels)</source>
   <translation>Fenêtre (pixels)</translation>
  </message>
  <message>
   <location filename="../algorithms/composition.py" />
   <source>The side of a window. Choose one that is large enough to hold the local mix.</source>
   <translation>Le côté d’une fenêtre. Choisissez-la assez grande pour contenir le mélange local.</translation>
  </message>
  <message>
   <location filename="../algorithms/composition.py" />
   <source>Band</source>
   <translation>Bande</translation>
  </message>
  <message>
   <location filename="../algorithms/composition.py" />
   <source>The band that holds the classes.</source>
   <translation>La bande qui contient les classes.</translation>
  </message>
  <message>
   <location filename="../algorithms/composition.py" />
   <source>Keep partial windows at the edge</source>
   <translation>Conserver les fenêtres partielles en bordure</translation>
  </message>
  <message>
   <location filename="../algorithms/composition.py" />
   <source>Otherwise the last columns and rows are dropped if they do not fill a window.</source>
   <translation>Sinon, les dernières colonnes et lignes sont écartées si elles ne remplissent pas une fenêtre.</translation>
  </message>
  <message>
   <location filename="../algorithms/composition.py" />
   <source>Minimum of valid pixels in a window (%)</source>
   <translation>Minimum de pixels valides par fenêtre (%)</translation>
  </message>
  <message>
   <location filename="../algorithms/composition.py" />
   <source>A window with fewer valid pixels, or with none, becomes nodata.</source>
   <translation>Une fenêtre qui a moins de pixels valides, ou n’en a aucun, devient nodata.</translation>
  </message>
  <message>
   <location filename="../algorithms/composition.py" />
   <source>Class shares</source>
   <translation>Parts des classes</translation>
  </message>
  <message>
   <location filename="../algorithms/composition.py" />
   <source>A band for each class, by rising value, with shares from 0 to 1.</source>
   <translation>Une bande par classe, par valeur croissante, avec des parts de 0 à 1.</translation>
  </message>
  <message>
   <location filename="../algorithms/composition.py" />
   <source>Writing the shares</source>
   <translation>Écriture des parts</translation>
  </message>
  <message>
   <location filename="../algorithms/composition.py" />
   <source>Next, run 'SLIC superpixels' on these {width} × {height} windows, with the distance Jensen-Shannon and a size of about {size} pixels.</source>
   <translation>Lancez ensuite « Superpixels SLIC » sur ces {width} × {height} fenêtres, avec la distance de Jensen-Shannon et une taille d’environ {size} pixels.</translation>
  </message>
  <message>
   <location filename="../algorithms/describe.py" />
   <source>Add raster statistics to polygons</source>
   <translation>Ajouter des statistiques raster aux polygones</translation>
  </message>
  <message>
   <location filename="../algorithms/describe.py" />
   <source>zonal statistics,attributes,mean,median,majority,ndvi,texture,shape,change</source>
   <translation>statistiques de zone,attributs,moyenne,médiane,majorité,ndvi,texture,forme,changement</translation>
  </message>
  <message>
   <location filename="../algorithms/describe.py" />
   <source>Adds statistics of a raster to segments or any other polygons.</source>
   <translation>Ajoute les statistiques d’un raster à des segments ou à d’autres polygones.</translation>
  </message>
  <message>
   <location filename="../algorithms/describe.py" />
   <source>The raster may have any CRS and resolution. A pixel counts if its centre lies in the polygon. A polygon that holds no centre gets the pixels that it overlaps, weighted by area. For a map of classes, you get the most common class and the share of each class. Existing fields stay, so run it again to add another date.</source>
   <translation>Le SCR et la résolution du raster sont libres. Un pixel compte si son centre est dans le polygone. Un polygone sans centre de pixel reçoit les pixels qu’il recouvre, pondérés par la surface. Une carte de classes donne la classe majoritaire et la part de chacune. Les champs existants restent : relancez l’outil pour ajouter une autre date.</translation>
  </message>
  <message>
   <location filename="../algorithms/describe.py" />
   <source>Imagery, heights, dates or classes.</source>
   <translation>Images, hauteurs, dates ou classes.</translation>
  </message>
  <message>
   <location filename="../algorithms/describe.py" />
   <source>Polygons or a label raster, from any tool and in any CRS. Their fields are kept.</source>
   <translation>Des polygones ou un raster d’étiquettes, de tout outil et dans tout SCR. Leurs champs sont conservés.</translation>
  </message>
  <message>
   <location filename="../algorithms/describe.py" />
   <source>Mean and standard deviation</source>
   <translation>Moyenne et écart type</translation>
  </message>
  <message>
   <location filename="../algorithms/describe.py" />
   <source>Minimum and maximum</source>
   <translation>Minimum et maximum</translation>
  </message>
  <message>
   <location filename="../algorithms/describe.py" />
   <source>Percentiles</source>
   <translation>Centiles</translation>
  </message>
  <message>
   <location filename="../algorithms/describe.py" />
   <source>Texture</source>
   <translation>Texture</translation>
  </message>
  <message>
   <location filename="../algorithms/describe.py" />
   <source>Shape</source>
   <translation>Forme</translation>
  </message>
  <message>
   <location filename="../algorithms/describe.py" />
   <source>Surroundings</source>
   <translation>Voisinage</translation>
  </message>
  <message>
   <location filename="../algorithms/describe.py" />
   <source>Sum</source>
   <translation>Somme</translation>
  </message>
  <message>
   <location filename="../algorithms/describe.py" />
   <source>Share of missing pixels</source>
   <translation>Part des pixels manquants</translation>
  </message>
  <message>
   <location filename="../algorithms/describe.py" />
   <source>Statistics</source>
   <translation>Statistiques</translation>
  </message>
  <message>
   <location filename="../algorithms/describe.py" />
   <source>Texture is the mean difference between neighbouring pixels. Shape is area, perimeter, compactness and elongation. Surroundings are the mean in a belt around the segment.</source>
   <translation>La texture est l’écart moyen entre pixels voisins. La forme comprend surface, périmètre, compacité et allongement. Le voisinage est la moyenne dans une ceinture autour du segment.</translation>
  </message>
  <message>
   <location filename="../algorithms/describe.py" />
   <source>Prefix of the new fields</source>
   <translation>Préfixe des nouveaux champs</translation>
  </message>
  <message>
   <location filename="../algorithms/describe.py" />
   <source>Such as y2024_. If a name is taken, all new fields get a further prefix like r2_.</source>
   <translation>Par exemple y2024_. Si un nom est pris, tous les nouveaux champs reçoivent un autre préfixe tel que r2_.</translation>
  </message>
  <message>
   <location filename="../algorithms/describe.py" />
   <source>Numbers from 0 to 100. The median is 50.</source>
   <translation>Des nombres de 0 à 100. La médiane est 50.</translation>
  </message>
  <message>
   <location filename="../algorithms/describe.py" />
   <source>Width of the surroundings</source>
   <translation>Largeur du voisinage</translation>
  </message>
  <message>
   <location filename="../algorithms/describe.py" />
   <source>If not set, it is 8 pixels.</source>
   <translation>Si non définie, elle est de 8 pixels.</translation>
  </message>
  <message>
   <location filename="../algorithms/describe.py" />
   <source>Red band</source>
   <translation>Bande rouge</translation>
  </message>
  <message>
   <location filename="../algorithms/describe.py" />
   <source>Near-infrared band</source>
   <translation>Bande proche infrarouge</translation>
  </message>
  <message>
   <location filename="../algorithms/describe.py" />
   <source>For NDVI. If not set, it is taken from the names or wavelengths of the bands.</source>
   <translation>Pour le NDVI. Par défaut, elle est déduite des noms ou des longueurs d'onde des bandes.</translation>
  </message>
  <message>
   <location filename="../algorithms/describe.py" />
   <source>Described segments</source>
   <translation>Segments décrits</translation>
  </message>
  <message>
   <location filename="../algorithms/describe.py" />
   <source>The segments as they were, with the new fields. A number in a name is the band's.</source>
   <translation>Les segments inchangés, avec les nouveaux champs. Un numéro dans un nom est celui de la bande.</translation>
  </message>
  <message>
   <location filename="../algorithms/describe.py" />
   <source>Measuring the segments</source>
   <translation>Mesure des segments</translation>
  </message>
  <message>
   <location filename="../algorithms/describe.py" />
   <source>That would make {count} fields, and a layer holds at most {limit}. Choose fewer bands or fewer statistics.</source>
   <translation>Cela ferait {count} champs, et une couche en contient au plus {limit}. Choisissez moins de bandes ou de statistiques.</translation>
  </message>
  <message>
   <location filename="../algorithms/eslic.py" />
   <source>Edge-based superpixels (ESLIC)</source>
   <translation>Superpixels guidés par les contours (ESLIC)</translation>
  </message>
  <message>
   <location filename="../algorithms/eslic.py" />
   <source>superpixels,segmentation,eslic,edges,gradient,texture,glcm,urban,multispectral</source>
   <translation>superpixels,segmentation,eslic,contours,bords,gradient,texture,glcm,urbain,multispectral,edges</translation>
  </message>
  <message>
   <location filename="../algorithms/eslic.py" />
   <source>Splits an image into superpixels by its bands, its edges and its texture.</source>
   <translation>Découpe une image en superpixels d’après ses bandes, ses contours et sa texture.</translation>
  </message>
  <message>
   <location filename="../algorithms/eslic.py" />
   <source>Gradient and co-occurrence contrast count as two more bands. Without refining, disconnected parts remain separate segments, so small details survive and there are more segments than with SLIC.</source>
   <translation>Le gradient et le contraste de cooccurrence comptent comme deux bandes de plus. Sans affinage, les parties détachées restent des segments à part : les petits détails subsistent et il y a plus de segments qu'avec SLIC.</translation>
  </message>
  <message>
   <location filename="../algorithms/eslic.py" />
   <source>The raster to segment.</source>
   <translation>Le raster à segmenter.</translation>
  </message>
  <message>
   <location filename="../algorithms/eslic.py" />
   <source>Refine the boundaries</source>
   <translation>Affiner les limites</translation>
  </message>
  <message>
   <location filename="../algorithms/eslic.py" />
   <source>Moves outlines closer to the edges in the image, and gives about as many segments as you ask for. Without it there are up to twice as many, with ragged outlines.</source>
   <translation>Rapproche les contours des bords de l'image et donne à peu près le nombre de segments demandé. Sinon, il y en a jusqu'à deux fois plus, aux contours déchiquetés.</translation>
  </message>
  <message>
   <location filename="../algorithms/eslic.py" />
   <source>Weight of the edge term</source>
   <translation>Poids du terme de contour</translation>
  </message>
  <message>
   <location filename="../algorithms/eslic.py" />
   <source>Higher values separate smooth and textured areas more; 0 uses only colour.</source>
   <translation>Une valeur élevée sépare plus nettement les zones lisses des zones texturées ; à 0, seule la couleur compte.</translation>
  </message>
  <message>
   <location filename="../algorithms/eslic.py" />
   <source>Smallest segment (% of the mean area)</source>
   <translation>Plus petit segment (% de la surface moyenne)</translation>
  </message>
  <message>
   <location filename="../algorithms/eslic.py" />
   <source>Smaller specks join their most similar neighbour. At 0 every part is kept, as in the published method, which can give ten times as many segments.</source>
   <translation>Les fragments plus petits rejoignent leur voisin le plus semblable. À 0, toutes les parties sont conservées, comme dans la méthode publiée, ce qui peut donner dix fois plus de segments.</translation>
  </message>
  <message>
   <location filename="../algorithms/eslic.py" />
   <source>If it is not set, it is 65 with refining and 3 without.</source>
   <translation>Si rien n'est indiqué, la valeur est 65 avec l'affinage et 3 sans.</translation>
  </message>
  <message>
   <location filename="../algorithms/eslic.py" />
   <source>Edge-based superpixels</source>
   <translation>Superpixels guidés par les contours</translation>
  </message>
  <message>
   <location filename="../algorithms/filldsm.py" />
   <source>Fill DSM voids</source>
   <translation>Combler les trous d’un MNS</translation>
  </message>
  <message>
   <location filename="../algorithms/filldsm.py" />
   <source>dsm,dem,voids,holes,gaps,nodata,fill,interpolate,stereo,height map,eslic</source>
   <translation>mns,mne,vides,trous,lacunes,nodata,combler,remplir,interpoler,stéréo,carte des hauteurs,eslic,dsm,dem</translation>
  </message>
  <message>
   <location filename="../algorithms/filldsm.py" />
   <source>Fills the holes of a surface model, and keeps the edges of roofs sharp.</source>
   <translation>Comble les trous d’un modèle de surface en gardant nets les bords des toits.</translation>
  </message>
  <message>
   <location filename="../algorithms/filldsm.py" />
   <source>The image around each void is split into superpixels, and each cell takes its height from known cells of the same superpixel. Known heights do not change. Where the image has no pixel, a void stays.</source>
   <translation>Autour de chaque trou, l’image est découpée en superpixels, et chaque cellule tire sa hauteur des cellules connues du même superpixel. Les hauteurs connues ne changent pas. Là où l’image n’a pas de pixel, le trou subsiste.</translation>
  </message>
  <message>
   <location filename="../algorithms/filldsm.py" />
   <source>An image of the same place, with any bands, resolution and CRS.</source>
   <translation>Une image du même lieu ; les bandes, la résolution et le SCR sont libres.</translation>
  </message>
  <message>
   <location filename="../algorithms/filldsm.py" />
   <source>Heights, with nodata in the voids. A height map of the image's size works too.</source>
   <translation>Les hauteurs, avec nodata dans les trous. Une carte des hauteurs de la taille de l’image convient aussi.</translation>
  </message>
  <message>
   <location filename="../algorithms/filldsm.py" />
   <source>Size of the superpixels</source>
   <translation>Taille des superpixels</translation>
  </message>
  <message>
   <location filename="../algorithms/filldsm.py" />
   <source>About the width of a house. It should be larger than most voids.</source>
   <translation>Environ la largeur d’une maison. Elle devrait dépasser celle de la plupart des trous.</translation>
  </message>
  <message>
   <location filename="../algorithms/filldsm.py" />
   <source>Filled DSM</source>
   <translation>MNS comblé</translation>
  </message>
  <message>
   <location filename="../algorithms/filldsm.py" />
   <source>The surface model on its own grid and in its own unit, with the voids filled.</source>
   <translation>Le modèle de surface, sur sa propre grille et dans sa propre unité, avec ses trous comblés.</translation>
  </message>
  <message>
   <location filename="../algorithms/filldsm.py" />
   <source>Writing the heights</source>
   <translation>Écriture des hauteurs</translation>
  </message>
  <message>
   <location filename="../algorithms/gridslico.py" />
   <source>Superpixels on a statistical grid</source>
   <translation>Superpixels sur une grille statistique</translation>
  </message>
  <message>
   <location filename="../algorithms/gridslico.py" />
   <source>superpixels,slico,grid,statistics,inspire,etrs89,laea,cells,reporting units</source>
   <translation>superpixels,slico,grille,carroyage,statistiques,inspire,etrs89,laea,cellules,carreaux,mailles,unités statistiques,grid</translation>
  </message>
  <message>
   <location filename="../algorithms/gridslico.py" />
   <source>Makes exactly one superpixel for each cell of a statistical grid.</source>
   <translation>Crée exactement un superpixel pour chaque cellule d’une grille statistique.</translation>
  </message>
  <message>
   <location filename="../algorithms/gridslico.py" />
   <source>The superpixels follow the image where the squares cut through it, and still join to your tables by the INSPIRE code in cell_id. Every cell that holds the centre of a valid pixel gets one. The method is SLICO, seeded at the cell centres (Lang and Csillik 2017).</source>
   <translation>Les superpixels épousent l’image là où les carreaux la coupent, et se joignent toujours à vos tables par le code INSPIRE de cell_id. Chaque cellule qui contient le centre d’un pixel valide en reçoit un. La méthode est SLICO, avec des germes aux centres des cellules (Lang et Csillik 2017).</translation>
  </message>
  <message>
   <location filename="../algorithms/gridslico.py" />
   <source>The raster to segment. It must have a CRS.</source>
   <translation>Le raster à segmenter. Il doit avoir un SCR.</translation>
  </message>
  <message>
   <location filename="../algorithms/gridslico.py" />
   <source>Regularity</source>
   <translation>Régularité</translation>
  </message>
  <message>
   <location filename="../algorithms/gridslico.py" />
   <source>Higher keeps superpixels closer to their squares; lower follows the image more.</source>
   <translation>Une valeur élevée garde les superpixels proches de leurs carreaux ; une valeur faible suit davantage l’image.</translation>
  </message>
  <message>
   <location filename="../algorithms/gridslico.py" />
   <source>Grid superpixels</source>
   <translation>Superpixels de la grille</translation>
  </message>
  <message>
   <location filename="../algorithms/gridslico.py" />
   <source>Grid cells</source>
   <translation>Cellules de la grille</translation>
  </message>
  <message>
   <location filename="../algorithms/gridslico.py" />
   <source>The plain cells, in the grid's CRS, with the same codes and statistics.</source>
   <translation>Les cellules d’origine, dans le SCR de la grille, avec les mêmes codes et statistiques.</translation>
  </message>
  <message>
   <location filename="../algorithms/gridslico.py" />
   <source>Compares the superpixels with the squares, in maps and plots.</source>
   <translation>Compare les superpixels aux carreaux, avec des cartes et des graphiques.</translation>
  </message>
  <message>
   <location filename="../algorithms/gridslico.py" />
   <source>'{name}' has no CRS, so its place on the grid is unknown. Assign one in the layer's properties, or georeference the image.</source>
   <translation>« {name} » n’a pas de SCR : sa position sur la grille est donc inconnue. Assignez-en un dans les propriétés de la couche, ou géoréférencez l’image.</translation>
  </message>
  <message>
   <location filename="../algorithms/gridslico.py" />
   <source>Writing the cells</source>
   <translation>Écriture des cellules</translation>
  </message>
  <message>
   <location filename="../algorithms/gridslico.py" />
   <source>Std. dev. in the superpixel</source>
   <translation>Écart-type du superpixel</translation>
  </message>
  <message>
   <location filename="../algorithms/gridslico.py" />
   <source>Std. dev. in the cell</source>
   <translation>Écart-type de la cellule</translation>
  </message>
  <message>
   <location filename="../algorithms/gridslico.py" />
   <source>Shift of the centre (m)</source>
   <translation>Décalage du centre (m)</translation>
  </message>
  <message>
   <location filename="../algorithms/gridslico.py" />
   <source>Share of the cell covered</source>
   <translation>Part couverte de la cellule</translation>
  </message>
  <message>
   <location filename="../algorithms/gridslico.py" />
   <source>Cell code</source>
   <translation>Code de la cellule</translation>
  </message>
  <message>
   <location filename="../algorithms/gridslico.py" />
   <source>Short code</source>
   <translation>Code court</translation>
  </message>
  <message>
   <location filename="../algorithms/gridslico.py" />
   <source>Parent cell</source>
   <translation>Cellule parente</translation>
  </message>
  <message>
   <location filename="../algorithms/gridslico.py" />
   <source>Cell before splitting</source>
   <translation>Cellule avant subdivision</translation>
  </message>
  <message>
   <location filename="../algorithms/gridslico.py" />
   <source>Times split</source>
   <translation>Nombre de subdivisions</translation>
  </message>
  <message>
   <location filename="../algorithms/gridslico.py" />
   <source>Area of the valid pixels (m²)</source>
   <translation>Surface des pixels valides (m²)</translation>
  </message>
  <message>
   <location filename="../algorithms/gridslico.py" />
   <source>Own grid layer</source>
   <translation>Couche de grille personnalisée</translation>
  </message>
  <message>
   <location filename="../algorithms/gridslico.py" />
   <source>CRS of the grid</source>
   <translation>SCR de la grille</translation>
  </message>
  <message>
   <location filename="../algorithms/gridslico.py" />
   <source>Split mixed cells (times)</source>
   <translation>Subdiviser les cellules hétérogènes (nombre de fois)</translation>
  </message>
  <message>
   <location filename="../algorithms/merge.py" />
   <source>Find objects in an image</source>
   <translation>Trouver des objets dans une image</translation>
  </message>
  <message>
   <location filename="../algorithms/merge.py" />
   <source>merge,join,region merging,objects,obia,segmentation,roofs,fields,roads</source>
   <translation>fusionner,regrouper,fusion de régions,objets,obia,segmentation,toits,champs,routes,merge,region merging</translation>
  </message>
  <message>
   <location filename="../algorithms/merge.py" />
   <source>Finds whole objects, such as fields, roofs and roads. An image is enough.</source>
   <translation>Trouve des objets entiers, tels que champs, toits et routes. Une image suffit.</translation>
  </message>
  <message>
   <location filename="../algorithms/merge.py" />
   <source>Neighbouring segments are merged, the least likely boundary first, based on edges, thin lines, colour, texture, shape and heights. Merging ends at the scale, the number of objects or the threshold, whichever comes first. With none of them, the scale is estimated.</source>
   <translation>Les voisins sont fusionnés en commençant par la limite la moins probable, d’après les bords, les lignes fines, la couleur, la texture, la forme et les hauteurs. La fusion s’arrête à l’échelle, au nombre d’objets ou au seuil, selon ce qui est atteint en premier. Si aucun n’est défini, l’échelle est estimée.</translation>
  </message>
  <message>
   <location filename="../algorithms/merge.py" />
   <source>Boundaries are rated by a small trained neural network that comes with GeoSLIC.</source>
   <translation>Les limites sont évaluées par un petit réseau de neurones entraîné, fourni avec GeoSLIC.</translation>
  </message>
  <message>
   <location filename="../algorithms/merge.py" />
   <source>The raster in which to find objects.</source>
   <translation>Le raster dans lequel chercher les objets.</translation>
  </message>
  <message>
   <location filename="../algorithms/merge.py" />
   <source>Segments (made if not set)</source>
   <translation>Segments (créés si non définis)</translation>
  </message>
  <message>
   <location filename="../algorithms/merge.py" />
   <source>Polygons or a label raster, from any tool and in any CRS. They are laid on the image's pixels, and each connected part counts as a segment.</source>
   <translation>Des polygones ou un raster d’étiquettes, issus de n’importe quel outil et dans n’importe quel SCR. Ils sont reportés sur les pixels de l’image, et chaque partie d’un seul tenant compte comme un segment.</translation>
  </message>
  <message>
   <location filename="../algorithms/merge.py" />
   <source>Heights, so that walls separate objects. Any resolution, extent and CRS will do.</source>
   <translation>Des hauteurs, pour que les murs séparent les objets. La résolution, l’emprise et le SCR sont libres.</translation>
  </message>
  <message>
   <location filename="../algorithms/merge.py" />
   <source>Superpixel size (estimated if not set)</source>
   <translation>Taille des superpixels (estimée si non définie)</translation>
  </message>
  <message>
   <location filename="../algorithms/merge.py" />
   <source>Used if there are no segments. Choose about a third of the width of the smallest objects. The estimate suits roofs on fine images and fields on coarse ones.</source>
   <translation>Utilisée en l’absence de segments. Choisissez environ un tiers de la largeur des plus petits objets. L’estimation convient aux toits sur les images fines et aux champs sur les images grossières.</translation>
  </message>
  <message>
   <location filename="../algorithms/merge.py" />
   <source>Scale, 0 to 1 (estimated if not set)</source>
   <translation>Échelle, de 0 à 1 (estimée si non définie)</translation>
  </message>
  <message>
   <location filename="../algorithms/merge.py" />
   <source>Boundaries with a lower probability are removed. The log shows the estimate; raise it by 0.1 for larger objects, or lower it for smaller ones.</source>
   <translation>Les limites moins probables que cette valeur disparaissent. Le journal indique l’estimation ; augmentez-la de 0,1 pour de plus grands objets, ou diminuez-la pour de plus petits.</translation>
  </message>
  <message>
   <location filename="../algorithms/merge.py" />
   <source>Number of objects</source>
   <translation>Nombre d’objets</translation>
  </message>
  <message>
   <location filename="../algorithms/merge.py" />
   <source>Merging ends when this many objects are left.</source>
   <translation>La fusion s’arrête lorsqu’il reste ce nombre d’objets.</translation>
  </message>
  <message>
   <location filename="../algorithms/merge.py" />
   <source>Minimum area (m²)</source>
   <translation>Surface minimale (m²)</translation>
  </message>
  <message>
   <location filename="../algorithms/merge.py" />
   <source>Smaller objects join a neighbour, whatever the scale or threshold.</source>
   <translation>Les objets plus petits rejoignent un voisin, quels que soient l’échelle et le seuil.</translation>
  </message>
  <message>
   <location filename="../algorithms/merge.py" />
   <source>Threshold</source>
   <translation>Seuil</translation>
  </message>
  <message>
   <location filename="../algorithms/merge.py" />
   <source>Neighbours are joined while their means differ by no more than this: in CIELAB for red, green and blue, otherwise in the raster's units. Heights count as one more band. Without a scale or an edge raster, the means alone decide.</source>
   <translation>Les voisins sont fusionnés tant que l’écart entre leurs moyennes ne dépasse pas cette valeur : en CIELAB pour le rouge, le vert et le bleu, sinon dans les unités du raster. Les hauteurs comptent comme une bande de plus. Sans échelle ni raster de bords, seules les moyennes décident.</translation>
  </message>
  <message>
   <location filename="../algorithms/merge.py" />
   <source>Objects</source>
   <translation>Objets</translation>
  </message>
  <message>
   <location filename="../algorithms/merge.py" />
   <source>For regions of land-cover patterns choose Jensen-Shannon, and for time series dynamic time warping. Unless it is Euclidean, only the means are compared, up to the threshold or the number of objects, which is estimated if neither is set.</source>
   <translation>Pour des régions de motifs d’occupation du sol, choisissez Jensen-Shannon, et pour des séries temporelles la déformation temporelle dynamique. Hors distance euclidienne, seules les moyennes décident, jusqu’au seuil ou au nombre d’objets, qui est estimé si aucun n’est défini.</translation>
  </message>
  <message>
   <location filename="../algorithms/merge.py" />
   <source>For 12 temperatures followed by 12 rainfalls, enter 2.</source>
   <translation>Pour 12 températures suivies de 12 précipitations, saisissez 2.</translation>
  </message>
  <message>
   <location filename="../algorithms/merge.py" />
   <source>The superpixel size is not used, since segments are given.</source>
   <translation>La taille des superpixels n’est pas utilisée, car des segments sont fournis.</translation>
  </message>
  <message>
   <location filename="../algorithms/merge.py" />
   <source>Reading the segments</source>
   <translation>Lecture des segments</translation>
  </message>
  <message>
   <location filename="../algorithms/merge.py" />
   <source>Number of segments</source>
   <translation>Nombre de segments</translation>
  </message>
  <message>
   <location filename="../algorithms/options/area.py" />
   <source>Bands (all if not set)</source>
   <translation>Bandes (toutes si non définies)</translation>
  </message>
  <message>
   <location filename="../algorithms/options/area.py" />
   <source>The bands to use, in this order. An alpha band only marks missing pixels.</source>
   <translation>Les bandes à utiliser, dans cet ordre. Une bande alpha ne fait qu’indiquer les pixels manquants.</translation>
  </message>
  <message>
   <location filename="../algorithms/options/area.py" />
   <source>Mask polygons</source>
   <translation>Polygones de masque</translation>
  </message>
  <message>
   <location filename="../algorithms/options/area.py" />
   <source>Only pixels whose centre lies in these polygons are used.</source>
   <translation>Seuls les pixels dont le centre se trouve dans ces polygones sont utilisés.</translation>
  </message>
  <message>
   <location filename="../algorithms/options/area.py" />
   <source>Mask raster</source>
   <translation>Raster de masque</translation>
  </message>
  <message>
   <location filename="../algorithms/options/area.py" />
   <source>Only pixels where this raster is neither 0 nor nodata are used.</source>
   <translation>Seuls les pixels où ce raster ne vaut ni 0 ni nodata sont utilisés.</translation>
  </message>
  <message>
   <location filename="../algorithms/options/area.py" />
   <source>Extent</source>
   <translation>Emprise</translation>
  </message>
  <message>
   <location filename="../algorithms/options/area.py" />
   <source>Only this part of the image is read. It is a quick way to try settings.</source>
   <translation>Seule cette partie de l’image est lue. C’est un moyen rapide d’essayer des réglages.</translation>
  </message>
  <message>
   <location filename="../algorithms/options/area.py" />
   <source>For an image that is an XYZ, WMTS or WMS layer, which also needs an extent or a mask. If it is not set, the finest real detail that fits in 64 megapixels is read.</source>
   <translation>Pour une image qui est une couche XYZ, WMTS ou WMS, laquelle demande aussi une emprise ou un masque. Sans valeur, le détail réel le plus fin qui tient dans 64 mégapixels est lu.</translation>
  </message>
  <message>
   <location filename="../algorithms/options/area.py" />
   <source>Pixel size of a web map</source>
   <translation>Taille de pixel d'une carte web</translation>
  </message>
  <message>
   <location filename="../algorithms/options/area.py" />
   <source>The extent does not overlap the image. Check its numbers and its CRS, or clear it.</source>
   <translation>L’emprise ne recouvre pas l’image. Vérifiez ses coordonnées et son SCR, ou effacez-la.</translation>
  </message>
  <message>
   <location filename="../algorithms/options/buildings.py" />
   <source>From the file</source>
   <translation>D’après le fichier</translation>
  </message>
  <message>
   <location filename="../algorithms/options/buildings.py" />
   <source>Red, green, blue, NIR (aerial, NAIP, Pléiades)</source>
   <translation>Rouge, vert, bleu, PIR (aérien, NAIP, Pléiades)</translation>
  </message>
  <message>
   <location filename="../algorithms/options/buildings.py" />
   <source>Blue, green, red, NIR (GeoEye, QuickBird, SkySat)</source>
   <translation>Bleu, vert, rouge, PIR (GeoEye, QuickBird, SkySat)</translation>
  </message>
  <message>
   <location filename="../algorithms/options/buildings.py" />
   <source>WorldView-2 or 3, eight bands</source>
   <translation>WorldView-2 ou 3, huit bandes</translation>
  </message>
  <message>
   <location filename="../algorithms/options/buildings.py" />
   <source>Red, green, blue</source>
   <translation>Rouge, vert, bleu</translation>
  </message>
  <message>
   <location filename="../algorithms/options/buildings.py" />
   <source>NIR, red, green (colour infrared)</source>
   <translation>PIR, rouge, vert (infrarouge couleur)</translation>
  </message>
  <message>
   <location filename="../algorithms/options/buildings.py" />
   <source>Blue, green, red, red edge, NIR (RapidEye)</source>
   <translation>Bleu, vert, rouge, red edge, PIR (RapidEye)</translation>
  </message>
  <message>
   <location filename="../algorithms/options/buildings.py" />
   <source>Panchromatic, or no known bands</source>
   <translation>Panchromatique, ou bandes inconnues</translation>
  </message>
  <message>
   <location filename="../algorithms/options/buildings.py" />
   <source>Order of the bands</source>
   <translation>Ordre des bandes</translation>
  </message>
  <message>
   <location filename="../algorithms/options/buildings.py" />
   <source>Colour helps to separate trees from roofs. The log shows how each band was used.</source>
   <translation>La couleur aide à distinguer les arbres des toits. Le journal indique le rôle attribué à chaque bande.</translation>
  </message>
  <message>
   <location filename="../algorithms/options/buildings.py" />
   <source>Green band</source>
   <translation>Bande verte</translation>
  </message>
  <message>
   <location filename="../algorithms/options/buildings.py" />
   <source>Blue band</source>
   <translation>Bande bleue</translation>
  </message>
  <message>
   <location filename="../algorithms/options/buildings.py" />
   <source>If set, it overrides the order of the bands.</source>
   <translation>Si elle est définie, elle l’emporte sur l’ordre des bandes.</translation>
  </message>
  <message>
   <location filename="../algorithms/options/buildings.py" />
   <source>Without an image, roofs are detected by their shape alone.</source>
   <translation>Sans image, les toits sont reconnus à leur seule forme.</translation>
  </message>
  <message>
   <location filename="../algorithms/options/buildings.py" />
   <source>Bands: {roles}.</source>
   <translation>Bandes : {roles}.</translation>
  </message>
  <message>
   <location filename="../algorithms/options/buildings.py" />
   <source>That is a guess. To confirm or correct it, set '{parameter}'.</source>
   <translation>C'est une supposition. Pour la confirmer ou la corriger, réglez '{parameter}'.</translation>
  </message>
  <message>
   <location filename="../algorithms/options/buildings.py" />
   <source>Without colour, trees are detected by texture and shape alone.</source>
   <translation>Sans couleur, les arbres ne sont reconnus qu’à leur texture et à leur forme.</translation>
  </message>
  <message>
   <location filename="../algorithms/options/buildings.py" />
   <source>Highest NDVI of a roof</source>
   <translation>NDVI maximal d’un toit</translation>
  </message>
  <message>
   <location filename="../algorithms/options/buildings.py" />
   <source>If set, pixels above it are vegetation whatever their shape.</source>
   <translation>S’il est défini, les pixels qui le dépassent sont de la végétation, quelle que soit leur forme.</translation>
  </message>
  <message>
   <location filename="../algorithms/options/buildings.py" />
   <source>Highest greenness</source>
   <translation>Indice de vert maximal</translation>
  </message>
  <message>
   <location filename="../algorithms/options/buildings.py" />
   <source>Likewise for (2 × green − red − blue) / (red + green + blue).</source>
   <translation>De même pour (2 × vert − rouge − bleu) / (rouge + vert + bleu).</translation>
  </message>
  <message>
   <location filename="../algorithms/options/buildings.py" />
   <source>Highest roughness</source>
   <translation>Rugosité maximale</translation>
  </message>
  <message>
   <location filename="../algorithms/options/buildings.py" />
   <source>Rougher surfaces count as trees. Raise it if roofs are missed.</source>
   <translation>Les surfaces plus rugueuses comptent comme des arbres. Augmentez-la s’il manque des toits.</translation>
  </message>
  <message>
   <location filename="../algorithms/options/buildings.py" />
   <source>Brightest shadow</source>
   <translation>Ombre la plus claire</translation>
  </message>
  <message>
   <location filename="../algorithms/options/buildings.py" />
   <source>As a mean of the bands. If set, darker pixels count against a roof.</source>
   <translation>En moyenne des bandes. Si défini, les pixels plus sombres plaident contre un toit.</translation>
  </message>
  <message>
   <location filename="../algorithms/options/buildings.py" />
   <source>greenness</source>
   <translation>indice de vert</translation>
  </message>
  <message>
   <location filename="../algorithms/options/buildings.py" />
   <source>roughness</source>
   <translation>rugosité</translation>
  </message>
  <message>
   <location filename="../algorithms/options/buildings.py" />
   <source>shadow</source>
   <translation>ombre</translation>
  </message>
  <message>
   <location filename="../algorithms/options/buildings.py" />
   <source>Thresholds: {limits}.</source>
   <translation>Seuils : {limits}.</translation>
  </message>
  <message>
   <location filename="../algorithms/options/buildings.py" />
   <source>'{parameter}' is not used, as the bands for it are not known.</source>
   <translation>Le paramètre « {parameter} » n’est pas utilisé, car les bandes nécessaires ne sont pas connues.</translation>
  </message>
  <message>
   <location filename="../algorithms/options/buildings.py" />
   <source>texture</source>
   <translation>texture</translation>
  </message>
  <message>
   <location filename="../algorithms/options/buildings.py" />
   <source>Reliability, 0 to 1: {values}.</source>
   <translation>Fiabilité, de 0 à 1 : {values}.</translation>
  </message>
  <message>
   <location filename="../algorithms/options/buildings.py" />
   <source>Buildings</source>
   <translation>Bâtiments</translation>
  </message>
  <message>
   <location filename="../algorithms/options/buildings.py" />
   <source>A polygon for each building or block, with its area, its mean and greatest height above the ground, and a confidence up to 1.</source>
   <translation>Un polygone par bâtiment ou îlot, avec sa surface, ses hauteurs moyenne et maximale au-dessus du sol, et une confiance allant jusqu'à 1.</translation>
  </message>
  <message>
   <location filename="../algorithms/options/buildings.py" />
   <source>Building mask</source>
   <translation>Masque des bâtiments</translation>
  </message>
  <message>
   <location filename="../algorithms/options/buildings.py" />
   <source>On the image's pixels: 1 is a building, 0 is not, and 255 is nodata.</source>
   <translation>Sur les pixels de l’image : 1 pour un bâtiment, 0 pour le reste et 255 pour nodata.</translation>
  </message>
  <message>
   <location filename="../algorithms/options/buildings.py" />
   <source>The surface without voids, in metres.</source>
   <translation>La surface sans trous, en mètres.</translation>
  </message>
  <message>
   <location filename="../algorithms/options/buildings.py" />
   <source>Height above ground</source>
   <translation>Hauteur au-dessus du sol</translation>
  </message>
  <message>
   <location filename="../algorithms/options/buildings.py" />
   <source>The DSM minus the terrain, in metres.</source>
   <translation>La surface moins le terrain, en mètres.</translation>
  </message>
  <message>
   <location filename="../algorithms/options/buildings.py" />
   <source>Vegetation and shadow</source>
   <translation>Végétation et ombre</translation>
  </message>
  <message>
   <location filename="../algorithms/options/buildings.py" />
   <source>1 is vegetation by colour, 2 shadow.</source>
   <translation>1 pour la végétation d’après la couleur, 2 pour l’ombre.</translation>
  </message>
  <message>
   <location filename="../algorithms/options/buildings.py" />
   <source>Rough mask</source>
   <translation>Masque grossier</translation>
  </message>
  <message>
   <location filename="../algorithms/options/buildings.py" />
   <source>The candidates, before any superpixels.</source>
   <translation>Les candidats, avant le calcul des superpixels.</translation>
  </message>
  <message>
   <location filename="../algorithms/options/buildings.py" />
   <source>Object cores</source>
   <translation>Noyaux des objets</translation>
  </message>
  <message>
   <location filename="../algorithms/options/buildings.py" />
   <source>The most certain parts of the roofs.</source>
   <translation>Les parties sûres des toits.</translation>
  </message>
  <message>
   <location filename="../algorithms/options/buildings.py" />
   <source>Mean image</source>
   <translation>Image moyenne</translation>
  </message>
  <message>
   <location filename="../algorithms/options/buildings.py" />
   <source>The image, with each core in its mean colour.</source>
   <translation>L’image, avec chaque noyau dans sa couleur moyenne.</translation>
  </message>
  <message>
   <location filename="../algorithms/options/classes.py" />
   <source>Segment size (pixels)</source>
   <translation>Taille des segments (pixels)</translation>
  </message>
  <message>
   <location filename="../algorithms/options/classes.py" />
   <source>Used if no segments are given. If not set, it is 12, or less for coarse images. The narrowest objects to be mapped should be at least half as wide.</source>
   <translation>Pour ceux qui sont créés. Si non définie, elle vaut 12, ou moins pour les images grossières. Les éléments les plus étroits à cartographier devraient faire au moins la moitié de cette largeur.</translation>
  </message>
  <message>
   <location filename="../algorithms/options/classes.py" />
   <source>The same map on the image's pixels, as whole numbers.</source>
   <translation>La même carte sur les pixels de l’image, en nombres entiers.</translation>
  </message>
  <message>
   <location filename="../algorithms/options/classes.py" />
   <source>The values are</source>
   <translation>Les valeurs sont</translation>
  </message>
  <message>
   <location filename="../algorithms/options/classes.py" />
   <source>Automatic</source>
   <translation>Automatique</translation>
  </message>
  <message>
   <location filename="../algorithms/options/classes.py" />
   <source>Measurements</source>
   <translation>Mesures</translation>
  </message>
  <message>
   <location filename="../algorithms/options/classes.py" />
   <source>Classes</source>
   <translation>Classes</translation>
  </message>
  <message>
   <location filename="../algorithms/options/classes.py" />
   <source>For classes, the share of each class in a segment is used. Automatic recognises classes by a colour palette, or by a few whole numbers that form patches.</source>
   <translation>Pour des classes, la part de chacune dans un segment est calculée. Automatique les reconnaît à une palette de couleurs, ou à quelques nombres entiers formant des taches.</translation>
  </message>
  <message>
   <location filename="../algorithms/options/distances.py" />
   <source>How two pixels are compared. Use Euclidean for imagery, Jensen-Shannon for class shares, dynamic time warping for time series, earth mover's for shares of ordered classes, and the spectral angle for colour regardless of brightness.</source>
   <translation>La façon de comparer deux pixels. La distance euclidienne convient aux images, Jensen-Shannon aux parts de classes, la déformation temporelle dynamique à une bande par date, la distance du terrassier aux parts de classes ordonnées, et l’angle spectral à la couleur indépendamment de la luminosité.</translation>
  </message>
  <message>
   <location filename="../algorithms/options/distances.py" />
   <source>Own distance</source>
   <translation>Distance personnalisée</translation>
  </message>
  <message>
   <location filename="../algorithms/options/distances.py" />
   <source>The name of a function registered in Python with geoslic.register_distance. It replaces the distance measure.</source>
   <translation>Le nom d’une fonction enregistrée en Python avec geoslic.register_distance. Elle remplace la mesure de distance.</translation>
  </message>
  <message>
   <location filename="../algorithms/options/distances.py" />
   <source>Time warping: largest shift (dates)</source>
   <translation>Déformation temporelle : décalage maximal (dates)</translation>
  </message>
  <message>
   <location filename="../algorithms/options/distances.py" />
   <source>By how many dates two series may be out of step. No limit if not set.</source>
   <translation>Le nombre de dates dont deux séries peuvent être décalées. Aucune limite s’il n’est pas défini.</translation>
  </message>
  <message>
   <location filename="../algorithms/options/distances.py" />
   <source>Time warping: variables per date</source>
   <translation>Déformation temporelle : variables par date</translation>
  </message>
  <message>
   <location filename="../algorithms/options/distances.py" />
   <source>For 12 temperatures followed by 12 rainfalls, enter 2. If their units differ, choose standardised band scaling too.</source>
   <translation>Pour 12 températures suivies de 12 valeurs de précipitations, saisissez 2. Si leurs unités diffèrent, choisissez aussi la mise à l’échelle standardisée des bandes.</translation>
  </message>
  <message>
   <location filename="../algorithms/options/distances.py" />
   <source>Mean</source>
   <translation>Moyenne</translation>
  </message>
  <message>
   <location filename="../algorithms/options/distances.py" />
   <source>Median</source>
   <translation>Médiane</translation>
  </message>
  <message>
   <location filename="../algorithms/options/distances.py" />
   <source>Centre of a superpixel</source>
   <translation>Centre d’un superpixel</translation>
  </message>
  <message>
   <location filename="../algorithms/options/distances.py" />
   <source>The median of each band resists outliers such as clouds, but takes longer. Automatic uses it for time warping, and otherwise the mean.</source>
   <translation>La médiane de chaque bande résiste aux valeurs aberrantes, comme les nuages, mais prend plus de temps. « Automatique » l’utilise pour la déformation temporelle, et prend la moyenne dans les autres cas.</translation>
  </message>
  <message>
   <location filename="../algorithms/options/distances.py" />
   <source>No distance is registered as '{name}'. Call geoslic.register_distance first, after each start of QGIS, or clear 'Own distance'.</source>
   <translation>Aucune distance n’est enregistrée sous le nom « {name} ». Appelez d’abord geoslic.register_distance, après chaque démarrage de QGIS, ou videz « Distance personnalisée ».</translation>
  </message>
  <message>
   <location filename="../algorithms/options/edges.py" />
   <source>Edge raster</source>
   <translation>Raster de bords</translation>
  </message>
  <message>
   <location filename="../algorithms/options/edges.py" />
   <source>Edges from any other tool, such as gPb or a neural network, as extra evidence. The first band is used, in any range, resolution and CRS.</source>
   <translation>Des bords issus de n’importe quel autre outil, tel que gPb ou un réseau de neurones, comme indice supplémentaire. La première bande est utilisée ; la plage de valeurs, la résolution et le SCR sont libres.</translation>
  </message>
  <message>
   <location filename="../algorithms/options/grids.py" />
   <source>The side of a grid cell. If not set, the usual size nearest to 20 pixels is taken. Set it when results are to be compared between images.</source>
   <translation>Le côté d’une cellule de la grille. S’il n’est pas défini, la taille usuelle la plus proche de 20 pixels est retenue. Définissez-le pour comparer les résultats de plusieurs images.</translation>
  </message>
  <message>
   <location filename="../algorithms/options/grids.py" />
   <source>Any projected CRS. The image stays in its own CRS and is not resampled.</source>
   <translation>N’importe quel SCR projeté. L’image reste dans son propre SCR et n’est pas rééchantillonnée.</translation>
  </message>
  <message>
   <location filename="../algorithms/options/grids.py" />
   <source>Cells to use instead of the cell size and CRS above. Pixels outside them are left out.</source>
   <translation>Les cellules à utiliser à la place de la taille des cellules et du SCR ci-dessus. Les pixels situés en dehors sont ignorés.</translation>
  </message>
  <message>
   <location filename="../algorithms/options/grids.py" />
   <source>Id field of the grid layer</source>
   <translation>Champ identifiant de la couche de grille</translation>
  </message>
  <message>
   <location filename="../algorithms/options/grids.py" />
   <source>Its values must be unique, and go to cell_id. If not set, feature ids are used.</source>
   <translation>Ses valeurs doivent être uniques et sont reprises dans cell_id. S’il n’est pas défini, les identifiants des entités sont utilisés.</translation>
  </message>
  <message>
   <location filename="../algorithms/options/grids.py" />
   <source>Size of parent cells</source>
   <translation>Taille des cellules parentes</translation>
  </message>
  <message>
   <location filename="../algorithms/options/grids.py" />
   <source>A multiple of the cell size. The field parent_id gets the code of that coarser cell.</source>
   <translation>Un multiple de la taille des cellules. Le champ parent_id reçoit le code de cette cellule plus grande.</translation>
  </message>
  <message>
   <location filename="../algorithms/options/grids.py" />
   <source>Splits mixed cells into four, up to this many times, to follow narrow roads and rivers. Each part has its own code, and that of the whole cell in base_id.</source>
   <translation>Divise en quatre les cellules hétérogènes, au plus ce nombre de fois, pour suivre les routes et les cours d’eau étroits. Chaque partie a son propre code, et celui de la cellule entière dans base_id.</translation>
  </message>
  <message>
   <location filename="../algorithms/options/grids.py" />
   <source>A cell is mixed above</source>
   <translation>Une cellule est hétérogène au-delà de</translation>
  </message>
  <message>
   <location filename="../algorithms/options/grids.py" />
   <source>A multiple of the standard deviation of a uniform cell, which is taken as the lower quartile of all cells. Lower splits more.</source>
   <translation>Un multiple de l’écart-type d’une cellule homogène, pris égal au premier quartile de toutes les cellules. Une valeur faible subdivise davantage.</translation>
  </message>
  <message>
   <location filename="../algorithms/options/grids.py" />
   <source>The grid has no CRS. Choose a projected one, such as EPSG:3035.</source>
   <translation>La grille n’a pas de SCR. Choisissez un SCR projeté, par exemple EPSG:3035.</translation>
  </message>
  <message>
   <location filename="../algorithms/options/grids.py" />
   <source>Parent cells are not known for your own grid layer. Clear their size, and join your layer's fields by cell_id instead.</source>
   <translation>Les cellules parentes ne sont pas connues pour une couche de grille personnalisée. Effacez leur taille et joignez plutôt les champs de votre couche par cell_id.</translation>
  </message>
  <message>
   <location filename="../algorithms/options/grids.py" />
   <source>Cell size: {size:g} m</source>
   <translation>Taille des cellules : {size:g} m</translation>
  </message>
  <message>
   <location filename="../algorithms/options/grids.py" />
   <source>Cells of {size:g} m do not nest in parents of {parent:g} m. Choose a whole multiple of the cell size.</source>
   <translation>Des cellules de {size:g} m ne s’emboîtent pas dans des cellules parentes de {parent:g} m. Choisissez un multiple entier de la taille des cellules.</translation>
  </message>
  <message>
   <location filename="../algorithms/options/grids.py" />
   <source>The image lies outside the area of use of {crs}, in whole or in part, so the cells may be distorted on the ground. Choose a grid CRS for that region.</source>
   <translation>L’image se trouve, en tout ou en partie, hors de la zone d’utilisation de {crs} : les cellules risquent d’être déformées au sol. Choisissez pour la grille un SCR adapté à cette région.</translation>
  </message>
  <message>
   <location filename="../algorithms/options/grids.py" />
   <source>'{name}' has no field '{field}'. Choose one of its fields.</source>
   <translation>« {name} » n’a pas de champ « {field} ». Choisissez l’un de ses champs.</translation>
  </message>
  <message>
   <location filename="../algorithms/options/grids.py" />
   <source>The field '{field}' of '{name}' has the empty or duplicate id '{value}'. Choose a field that has a different value for every cell.</source>
   <translation>Le champ « {field} » de « {name} » contient l’identifiant vide ou en double « {value} ». Choisissez un champ dont la valeur est différente pour chaque cellule.</translation>
  </message>
  <message>
   <location filename="../algorithms/options/grids.py" />
   <source>'{name}' has no cell over the image. Check that the two overlap and that each has the right CRS.</source>
   <translation>« {name} » n’a aucune cellule sur l’image. Vérifiez que les deux couches se superposent et que chacune a le bon SCR.</translation>
  </message>
  <message>
   <location filename="../algorithms/options/heights.py" />
   <source>Metres</source>
   <translation>Mètres</translation>
  </message>
  <message>
   <location filename="../algorithms/options/heights.py" />
   <source>Feet</source>
   <translation>Pieds</translation>
  </message>
  <message>
   <location filename="../algorithms/options/heights.py" />
   <source>Decimetres</source>
   <translation>Décimètres</translation>
  </message>
  <message>
   <location filename="../algorithms/options/heights.py" />
   <source>Centimetres</source>
   <translation>Centimètres</translation>
  </message>
  <message>
   <location filename="../algorithms/options/heights.py" />
   <source>Millimetres</source>
   <translation>Millimètres</translation>
  </message>
  <message>
   <location filename="../algorithms/options/heights.py" />
   <source>Unit of the heights</source>
   <translation>Unité des hauteurs</translation>
  </message>
  <message>
   <location filename="../algorithms/options/heights.py" />
   <source>From the file, or else metres</source>
   <translation>D’après le fichier, sinon en mètres</translation>
  </message>
  <message>
   <location filename="../algorithms/options/heights.py" />
   <source>The unit of the values in the height models.</source>
   <translation>L’unité des valeurs des modèles d’élévation.</translation>
  </message>
  <message>
   <location filename="../algorithms/options/reference.py" />
   <source>Reference</source>
   <translation>Référence</translation>
  </message>
  <message>
   <location filename="../algorithms/options/reference.py" />
   <source>The true boundaries, as lines or polygons in any CRS.</source>
   <translation>Les limites réelles, sous forme de lignes ou de polygones, dans n’importe quel SCR.</translation>
  </message>
  <message>
   <location filename="../algorithms/options/reference.py" />
   <source>Area of interest</source>
   <translation>Zone d’intérêt</translation>
  </message>
  <message>
   <location filename="../algorithms/options/reference.py" />
   <source>Polygons in which the reference is complete. Nothing outside them is counted.</source>
   <translation>Les polygones dans lesquels la référence est complète. Rien n’est compté en dehors.</translation>
  </message>
  <message>
   <location filename="../algorithms/options/repairs.py" />
   <source>Leave out a black or white collar</source>
   <translation>Exclure une bordure noire ou blanche</translation>
  </message>
  <message>
   <location filename="../algorithms/options/repairs.py" />
   <source>Flat black or white that reaches in from the image's edge then counts as missing.</source>
   <translation>Le noir ou le blanc uni qui part du bord de l’image compte alors comme manquant.</translation>
  </message>
  <message>
   <location filename="../algorithms/options/repairs.py" />
   <source>Bridge gaps in time</source>
   <translation>Combler les lacunes dans le temps</translation>
  </message>
  <message>
   <location filename="../algorithms/options/repairs.py" />
   <source>For time series. If a pixel lacks a date, as under a cloud, its value is interpolated from the dates before and after. Otherwise such a pixel is left out.</source>
   <translation>Pour une bande par date. Une date qui manque à un pixel, sous un nuage par exemple, est interpolée à partir des dates voisines. Sinon, ce pixel est exclu.</translation>
  </message>
  <message>
   <location filename="../algorithms/options/repairs.py" />
   <source>Keep all values</source>
   <translation>Conserver toutes les valeurs</translation>
  </message>
  <message>
   <location filename="../algorithms/options/repairs.py" />
   <source>Only what is declared as nodata is then missing. Otherwise a well-known fill value, such as -9999, is missing too if it is impossible as data.</source>
   <translation>Seul ce qui est déclaré comme nodata est alors manquant. Sinon, une valeur de remplissage connue, comme -9999, l'est aussi si elle est impossible en tant que donnée.</translation>
  </message>
  <message>
   <location filename="../algorithms/options/segments.py" />
   <source>Straightens the pixel steps by up to this distance, without gaps or overlaps. About one and a half pixels works well. Statistics and labels stay those of the pixels.</source>
   <translation>Redresse les marches d’escalier des pixels, au plus de cette distance, sans trous ni chevauchements. Environ un pixel et demi donne de bons résultats. Les statistiques et les étiquettes restent celles des pixels.</translation>
  </message>
  <message>
   <location filename="../algorithms/options/segments.py" />
   <source>A polygon for each segment, with its label, its area on the ground, and the mean and standard deviation of each band.</source>
   <translation>Un polygone par segment, avec son étiquette, sa surface au sol, ainsi que la moyenne et l’écart-type de chaque bande.</translation>
  </message>
  <message>
   <location filename="../algorithms/options/segments.py" />
   <source>Labels</source>
   <translation>Étiquettes</translation>
  </message>
  <message>
   <location filename="../algorithms/options/segments.py" />
   <source>A raster on the input's grid with each pixel's label, from 1; 0 is nodata.</source>
   <translation>Un raster calé sur les pixels de l’entrée, avec l’étiquette de chacun, à partir de 1 ; 0 signifie nodata.</translation>
  </message>
  <message>
   <location filename="../algorithms/options/sizing.py" />
   <source>Size</source>
   <translation>Taille</translation>
  </message>
  <message>
   <location filename="../algorithms/options/sizing.py" />
   <source>The typical width of a superpixel, or how many to make. Choose about a third of the width of the objects that you want to map.</source>
   <translation>La largeur typique d’un superpixel, ou le nombre de superpixels à créer. Choisissez environ un tiers de la largeur des objets recherchés.</translation>
  </message>
  <message>
   <location filename="../algorithms/options/sizing.py" />
   <source>Pixels</source>
   <translation>Pixels</translation>
  </message>
  <message>
   <location filename="../algorithms/options/sizing.py" />
   <source>Metres on the ground</source>
   <translation>Mètres au sol</translation>
  </message>
  <message>
   <location filename="../algorithms/options/sizing.py" />
   <source>Number of superpixels</source>
   <translation>Nombre de superpixels</translation>
  </message>
  <message>
   <location filename="../algorithms/options/sizing.py" />
   <source>Size unit</source>
   <translation>Unité de la taille</translation>
  </message>
  <message>
   <location filename="../algorithms/options/sizing.py" />
   <source>The unit of the size. A number of superpixels is only approximate.</source>
   <translation>L’unité dans laquelle la taille est donnée. Un nombre de superpixels n’est atteint qu’approximativement.</translation>
  </message>
  <message>
   <location filename="../algorithms/options/sizing.py" />
   <source>Compactness (estimated if not set)</source>
   <translation>Compacité (estimée si non définie)</translation>
  </message>
  <message>
   <location filename="../algorithms/options/sizing.py" />
   <source>The difference in values that counts as much as being one superpixel apart. Higher gives squarer shapes; lower follows the image more closely. The log shows the estimate, which is a good value to start from.</source>
   <translation>La différence de valeurs qui compte autant qu’un éloignement d’un superpixel. Une valeur élevée donne des formes plus carrées ; une valeur faible suit l’image de plus près. Le journal indique l’estimation, qui est un bon point de départ.</translation>
  </message>
  <message>
   <location filename="../algorithms/options/sizing.py" />
   <source>None</source>
   <translation>Aucune</translation>
  </message>
  <message>
   <location filename="../algorithms/options/sizing.py" />
   <source>Standardised</source>
   <translation>Standardisée</translation>
  </message>
  <message>
   <location filename="../algorithms/options/sizing.py" />
   <source>Band scaling</source>
   <translation>Mise à l’échelle des bandes</translation>
  </message>
  <message>
   <location filename="../algorithms/options/sizing.py" />
   <source>Automatic uses CIELAB when the bands are red, green and blue, and otherwise the values as they are. Standardise bands that have different units.</source>
   <translation>« Automatique » utilise CIELAB lorsque les bandes sont le rouge, le vert et le bleu, et sinon les valeurs telles quelles. Standardisez les bandes dont les unités diffèrent.</translation>
  </message>
  <message>
   <location filename="../algorithms/options/sizing.py" />
   <source>Maximum iterations</source>
   <translation>Nombre maximal d’itérations</translation>
  </message>
  <message>
   <location filename="../algorithms/options/sizing.py" />
   <source>Clustering stops earlier when the centres stop moving.</source>
   <translation>Le regroupement s’arrête plus tôt si les centres se stabilisent.</translation>
  </message>
  <message>
   <location filename="../algorithms/outlines.py" />
   <source>Outlines for digitizing</source>
   <translation>Contours pour la numérisation</translation>
  </message>
  <message>
   <location filename="../algorithms/outlines.py" />
   <source>outlines,edges,boundaries,contours,cadastre,parcels,digitize,trace,uav,drone</source>
   <translation>contours,bords,limites,cadastre,parcelles,numériser,digitaliser,tracer,uav,drone,outlines,edges</translation>
  </message>
  <message>
   <location filename="../algorithms/outlines.py" />
   <source>Finds the edges in an image as a network of lines, each with a strength.</source>
   <translation>Trouve les contours d’une image sous forme d’un réseau de lignes, chacune dotée d’une intensité.</translation>
  </message>
  <message>
   <location filename="../algorithms/outlines.py" />
   <source>Each edge is one line from junction to junction, ready for snapping, the Trace tool and 'Snap to edges or outlines'. Strength runs from 0 to 1, and is high for sharp, straight edges between large areas that differ.</source>
   <translation>Chaque contour est une ligne allant d’une jonction à l’autre, prête pour l’accrochage, l’outil de tracé et « Accrocher aux bords ou aux contours ». L’intensité va de 0 à 1 ; elle est élevée pour les contours nets et droits entre de grandes zones bien différentes.</translation>
  </message>
  <message>
   <location filename="../algorithms/outlines.py" />
   <source>An orthoimage with any number of bands.</source>
   <translation>Une orthoimage avec un nombre quelconque de bandes.</translation>
  </message>
  <message>
   <location filename="../algorithms/outlines.py" />
   <source>Heights, in any resolution and CRS. Walls then rank above shadows and other edges on flat ground, which stay under 0.35.</source>
   <translation>Des hauteurs ; la résolution et le SCR sont libres. Les murs passent alors devant les ombres et les autres contours en terrain plat, qui restent sous 0,35.</translation>
  </message>
  <message>
   <location filename="../algorithms/outlines.py" />
   <source>Minimum strength</source>
   <translation>Intensité minimale</translation>
  </message>
  <message>
   <location filename="../algorithms/outlines.py" />
   <source>Weaker lines are left out. At 0 the network has no gaps, which suits tracing.</source>
   <translation>Les lignes plus faibles sont ignorées. À 0, le réseau n’a aucune interruption, ce qui convient à l’outil de tracé.</translation>
  </message>
  <message>
   <location filename="../algorithms/outlines.py" />
   <source>Simplification (1.5 pixels if not set)</source>
   <translation>Simplification (1,5 pixel si non définie)</translation>
  </message>
  <message>
   <location filename="../algorithms/outlines.py" />
   <source>How far a line may depart from the pixel edges. Lines never cross, and junctions stay. 0 keeps the staircases.</source>
   <translation>Écart admis entre une ligne et les bords des pixels. Les lignes ne se croisent jamais et les jonctions restent en place. 0 conserve les marches d’escalier.</translation>
  </message>
  <message>
   <location filename="../algorithms/outlines.py" />
   <source>Lines with their strength, the labels of the superpixels to their left and right (0 for none), and with a surface model the height step.</source>
   <translation>Les lignes avec leur intensité, les étiquettes des superpixels à leur gauche et à leur droite (0 s’il n’y en a pas) et, avec un modèle de surface, le dénivelé.</translation>
  </message>
  <message>
   <location filename="../algorithms/outlines.py" />
   <source>No line is as strong as {least:g}. Lower the minimum strength.</source>
   <translation>Aucune ligne n’atteint l’intensité {least:g}. Réduisez l’intensité minimale.</translation>
  </message>
  <message>
   <location filename="../algorithms/outlines.py" />
   <source>Label on the left</source>
   <translation>Étiquette à gauche</translation>
  </message>
  <message>
   <location filename="../algorithms/outlines.py" />
   <source>Label on the right</source>
   <translation>Étiquette à droite</translation>
  </message>
  <message>
   <location filename="../algorithms/outlines.py" />
   <source>Height step (m)</source>
   <translation>Dénivelé (m)</translation>
  </message>
  <message>
   <location filename="../algorithms/polygonsfrompoints.py" />
   <source>Polygons from points</source>
   <translation>Polygones à partir de points</translation>
  </message>
  <message>
   <location filename="../algorithms/polygonsfrompoints.py" />
   <source>points,polygons,parcels,fields,roofs,pick,digitize,delineate,magic wand</source>
   <translation>points,polygones,parcelles,champs,toits,saisir,numériser,délimiter,baguette magique</translation>
  </message>
  <message>
   <location filename="../algorithms/polygonsfrompoints.py" />
   <source>Draws the field, roof or other object that each point lies on.</source>
   <translation>Dessine le champ, le toit ou tout autre objet sur lequel se trouve chaque point.</translation>
  </message>
  <message>
   <location filename="../algorithms/polygonsfrompoints.py" />
   <source>A polygon never includes another point, so a point in each neighbour helps. Polygons do not overlap, and those that adjoin share their edge.</source>
   <translation>Un polygone s’arrête avant les autres points ; un point dans chaque voisin est donc utile. Les polygones ne se chevauchent pas, et ceux qui se touchent partagent leur bord.</translation>
  </message>
  <message>
   <location filename="../algorithms/polygonsfrompoints.py" />
   <source>Points</source>
   <translation>Points</translation>
  </message>
  <message>
   <location filename="../algorithms/polygonsfrompoints.py" />
   <source>One point well inside each object.</source>
   <translation>Un point bien à l’intérieur de chaque objet.</translation>
  </message>
  <message>
   <location filename="../algorithms/polygonsfrompoints.py" />
   <source>Only the parts near points are read.</source>
   <translation>Seules les parties proches des points sont lues.</translation>
  </message>
  <message>
   <location filename="../algorithms/polygonsfrompoints.py" />
   <source>Straight sides suit fields, and right angles suit roofs.</source>
   <translation>Les côtés droits conviennent aux champs, et les angles droits aux toits.</translation>
  </message>
  <message>
   <location filename="../algorithms/polygonsfrompoints.py" />
   <source>Typical width of an object</source>
   <translation>Largeur typique d’un objet</translation>
  </message>
  <message>
   <location filename="../algorithms/polygonsfrompoints.py" />
   <source>It sets the detail. Give it for objects that are hundreds of pixels wide.</source>
   <translation>Elle règle le niveau de détail. Indiquez-la pour des objets larges de centaines de pixels.</translation>
  </message>
  <message>
   <location filename="../algorithms/polygonsfrompoints.py" />
   <source>Polygons</source>
   <translation>Polygones</translation>
  </message>
  <message>
   <location filename="../algorithms/polygonsfrompoints.py" />
   <source>One for each point, with its attributes.</source>
   <translation>Un pour chaque point, avec ses attributs.</translation>
  </message>
  <message>
   <location filename="../algorithms/polygonsfrompoints.py" />
   <source>Reading the features</source>
   <translation>Lecture des entités</translation>
  </message>
  <message>
   <location filename="../algorithms/polygonsfrompoints.py" />
   <source>Drawing the polygons</source>
   <translation>Dessin des polygones</translation>
  </message>
  <message>
   <location filename="../algorithms/polygonsfrompoints.py" />
   <source>No point lies on a valid pixel of '{name}'. Check that the two overlap and that each has the right CRS.</source>
   <translation>Aucun point ne se trouve sur un pixel valide de « {name} ». Vérifiez que les deux se recouvrent et que chacun a le bon SCR.</translation>
  </message>
  <message>
   <location filename="../algorithms/polygonsfrompoints.py" />
   <source>{count} points got no polygon: they lie off the image, on missing pixels, or right beside another point.</source>
   <translation>{count} points n’ont pas reçu de polygone : ils sont hors de l’image, sur des pixels manquants ou tout près d’un autre point.</translation>
  </message>
  <message>
   <location filename="../algorithms/polygonsfrompoints.py" />
   <source>{count} polygons are cut off. Raise the typical width.</source>
   <translation>{count} polygones sont tronqués. Augmentez la largeur typique.</translation>
  </message>
  <message>
   <location filename="../algorithms/reading/backoff.py" />
   <source>The server of '{name}' refuses requests ({status}), and asks for a wait of {seconds:.0f} s. Try again after that, with a smaller extent or larger pixels.</source>
   <translation>Le serveur de « {name} » refuse les requêtes ({status}) et demande d'attendre {seconds:.0f} s. Réessayez ensuite, avec une emprise plus petite ou des pixels plus grands.</translation>
  </message>
  <message>
   <location filename="../algorithms/reading/backoff.py" />
   <source>The server of '{name}' keeps refusing requests ({status}). Try again later, with a smaller extent or larger pixels.</source>
   <translation>Le serveur de « {name} » continue de refuser les requêtes ({status}). Réessayez plus tard, avec une emprise plus petite ou des pixels plus grands.</translation>
  </message>
  <message>
   <location filename="../algorithms/reading/backoff.py" />
   <source>The server of '{name}' is busy ({status}). Waiting {seconds:.0f} s.</source>
   <translation>Le serveur de « {name} » est occupé ({status}). Attente de {seconds:.0f} s.</translation>
  </message>
  <message>
   <location filename="../algorithms/reading/backoff.py" />
   <source>The server of '{name}' denied access ({status}). Check the layer's login or key, and that it is valid for this area and pixel size.</source>
   <translation>Le serveur de « {name} » a refusé l'accès ({status}). Vérifiez les identifiants ou la clé de la couche, et leur validité pour cette zone et cette taille de pixel.</translation>
  </message>
  <message>
   <location filename="../algorithms/reading/basemaps.py" />
   <source>Downloading the basemap</source>
   <translation>Téléchargement du fond de carte</translation>
  </message>
  <message>
   <location filename="../algorithms/reading/basemaps.py" />
   <source>'{name}' is a web map, of which only a part can be read. Set 'Extent' under the advanced parameters, for instance to the map canvas. Where there is no such parameter, save the area as a GeoTIFF (Export &gt; Save As), and use that.</source>
   <translation>« {name} » est une carte web, dont seule une partie peut être lue. Définissez « Emprise » dans les paramètres avancés, par exemple sur le canevas de carte. Si ce paramètre n'existe pas, enregistrez la zone en GeoTIFF (Exporter &gt; Enregistrer sous) et utilisez ce fichier.</translation>
  </message>
  <message>
   <location filename="../algorithms/reading/basemaps.py" />
   <source>The finest pixels of '{name}' measure {size:.3g} m, so smaller ones only enlarge them. Clear the pixel size.</source>
   <translation>Les pixels les plus fins de « {name} » mesurent {size:.3g} m ; de plus petits ne font que les agrandir. Effacez la taille de pixel.</translation>
  </message>
  <message>
   <location filename="../algorithms/reading/basemaps.py" />
   <source>Finer pixels would pass the limit of {limit:g} megapixels. Choose a smaller extent for more detail.</source>
   <translation>Des pixels plus fins dépasseraient la limite de {limit:g} mégapixels. Choisissez une emprise plus petite pour plus de détails.</translation>
  </message>
  <message>
   <location filename="../algorithms/reading/basemaps.py" />
   <source>Reading '{name}' as {width} × {height} pixels of {size:.3g} m.</source>
   <translation>Lecture de « {name} » en {width} × {height} pixels de {size:.3g} m.</translation>
  </message>
  <message>
   <location filename="../algorithms/reading/basemaps.py" />
   <source>Larger pixels are read, since finer ones failed: {error}</source>
   <translation>Des pixels plus grands sont lus, car les plus fins ont échoué : {error}</translation>
  </message>
  <message>
   <location filename="../algorithms/reading/basemaps.py" />
   <source>'{name}' sent no picture for {share:.3g} % of the area, which is left out. If the map is complete there, run again, or choose a larger pixel size.</source>
   <translation>« {name} » n'a envoyé aucune image pour {share:.3g} % de la zone ; cette partie est ignorée. Si la carte y est complète, relancez ou choisissez des pixels plus grands.</translation>
  </message>
  <message>
   <location filename="../algorithms/reading/basemaps.py" />
   <source>The server answered {status}, so those tiles are missing or restricted.</source>
   <translation>Le serveur a répondu {status} : il n'a pas ces tuiles ou en refuse l'accès.</translation>
  </message>
  <message>
   <location filename="../algorithms/reading/basemaps.py" />
   <source>At {size:.3g} m, this part of '{name}' has {width} × {height} pixels, and the limit for a web map is {limit:g} megapixels. Choose a smaller extent.</source>
   <translation>À {size:.3g} m, cette partie de « {name} » compte {width} × {height} pixels, et la limite pour une carte web est de {limit:g} mégapixels. Choisissez une emprise plus petite.</translation>
  </message>
  <message>
   <location filename="../algorithms/reading/basemaps.py" />
   <source>Or set the pixel size to {least:.3g} m or more, or clear it.</source>
   <translation>Ou réglez la taille de pixel sur {least:.3g} m ou plus, ou effacez-la.</translation>
  </message>
  <message>
   <location filename="../algorithms/reading/basemaps.py" />
   <source>'{name}' sent no picture of this area. Check the connection, and that QGIS draws the layer there. If you set a pixel size, clear it.</source>
   <translation>« {name} » n'a envoyé aucune image de cette zone. Vérifiez la connexion et que QGIS y dessine la couche. Si vous avez défini une taille de pixel, effacez-la.</translation>
  </message>
  <message>
   <location filename="../algorithms/reading/basemaps.py" />
   <source>Cannot keep the pixels of '{name}': {reason}. Choose a smaller extent.</source>
   <translation>Impossible de conserver les pixels de « {name} » : {reason}. Choisissez une emprise plus petite.</translation>
  </message>
  <message>
   <location filename="../algorithms/reading/datasets.py" />
   <source>'{name}' can no longer be opened. Remove the layer and add it again.</source>
   <translation>« {name} » ne peut plus être ouvert. Retirez la couche et ajoutez-la de nouveau.</translation>
  </message>
  <message>
   <location filename="../algorithms/reading/datasets.py" />
   <source>The file of '{name}' has changed since QGIS opened it, and is read as it is now. If its CRS has changed too, remove the layer and add it again.</source>
   <translation>Le fichier de « {name} » a changé depuis que QGIS l'a ouvert ; il est lu dans son état actuel. Si son SCR a aussi changé, retirez la couche et ajoutez-la de nouveau.</translation>
  </message>
  <message>
   <location filename="../algorithms/reading/datasets.py" />
   <source>Cannot place '{name}' by its control points or RPCs: {reason}. Warp it (Raster &gt; Projections &gt; Warp), and use the result.</source>
   <translation>Impossible de placer « {name} » par ses points de contrôle ou ses RPC : {reason}. Reprojetez-le (Raster &gt; Projections &gt; Projection) et utilisez le résultat.</translation>
  </message>
  <message>
   <location filename="../algorithms/reading/examples.py" />
   <source>The field with the classes of '{name}' is not known. Choose it under '{parameter}'. The layer has these fields: {fields}.</source>
   <translation>Le champ des classes de « {name} » est inconnu. Choisissez-le sous « {parameter} ». La couche a ces champs : {fields}.</translation>
  </message>
  <message>
   <location filename="../algorithms/reading/examples.py" />
   <source>The field '{field}' of '{name}' is empty. Enter a class for each point or polygon, or choose another field.</source>
   <translation>Le champ « {field} » de « {name} » est vide. Saisissez une classe pour chaque point ou polygone, ou choisissez un autre champ.</translation>
  </message>
  <message>
   <location filename="../algorithms/reading/examples.py" />
   <source>{count} features of '{name}' have no class in '{field}', and are not used.</source>
   <translation>{count} entités de « {name} » n’ont pas de classe dans « {field} » et ne sont pas utilisées.</translation>
  </message>
  <message>
   <location filename="../algorithms/reading/exporting.py" />
   <source>Cannot copy the pixels of '{name}'. Save it as a GeoTIFF (Export &gt; Save As), and use that.</source>
   <translation>Impossible de copier les pixels de « {name} ». Enregistrez la couche en GeoTIFF (Exporter &gt; Enregistrer sous) et utilisez ce fichier.</translation>
  </message>
  <message>
   <location filename="../algorithms/reading/rasters.py" />
   <source>'{name}' is a map service without pixels of its own. Save the area that you need as a GeoTIFF (Export &gt; Save As), and use that.</source>
   <translation>« {name} » est un service cartographique sans pixels propres. Enregistrez la zone voulue en GeoTIFF (Exporter &gt; Enregistrer sous) et utilisez ce fichier.</translation>
  </message>
  <message>
   <location filename="../algorithms/reading/rasters.py" />
   <source>'{name}' has a colour palette, so its values are classes, not measurements. Turn it into class shares with 'Land-cover composition' (geoslic:composition) and segment those. If it is a scanned picture, convert it with 'PCT to RGB'.</source>
   <translation>« {name} » a une palette de couleurs : ses valeurs sont donc des classes, et non des mesures. Convertissez cette couche en parts de classes avec « Composition de l’occupation du sol » (geoslic:composition), puis segmentez celles-ci. S’il s’agit d’une image scannée, convertissez-la avec « PCT vers RVB ».</translation>
  </message>
  <message>
   <location filename="../algorithms/reading/rasters.py" />
   <source>'{name}' has no CRS, so its map units are taken as metres. Assign a CRS in the layer's properties if they are not.</source>
   <translation>« {name} » n’a pas de SCR : ses unités de carte sont donc considérées comme des mètres. Si ce n’est pas le cas, assignez un SCR dans les propriétés de la couche.</translation>
  </message>
  <message>
   <location filename="../algorithms/reading/rasters.py" />
   <source>'{name}' is not on a map grid, so results are in pixel coordinates and a pixel is taken as one metre. Georeference or warp it for true lengths.</source>
   <translation>La couche « {name} » n’est pas sur une grille cartographique : les résultats sont en coordonnées pixel et un pixel compte pour un mètre. Géoréférencez-la ou reprojetez-la pour obtenir des longueurs réelles.</translation>
  </message>
  <message>
   <location filename="../algorithms/reading/replies.py" />
   <source>no answer within QGIS's network timeout</source>
   <translation>aucune réponse dans le délai réseau de QGIS</translation>
  </message>
  <message>
   <location filename="../algorithms/reading/replies.py" />
   <source>an answer that is not a picture</source>
   <translation>une réponse qui n'est pas une image</translation>
  </message>
  <message>
   <location filename="../algorithms/reading/snapping.py" />
   <source>'{name}' has no number field called strength. Choose a result of 'Outlines for digitizing', or add that field with values from 0 to 1.</source>
   <translation>« {name} » n’a pas de champ numérique nommé strength. Choisissez un résultat de « Contours pour la numérisation », ou ajoutez ce champ avec des valeurs de 0 à 1.</translation>
  </message>
  <message>
   <location filename="../algorithms/reading/snapping.py" />
   <source>'{name}' has no outlines. Make them again with a lower minimum strength, or untick 'Selected features only'.</source>
   <translation>« {name} » ne contient aucun contour. Recréez les contours avec une intensité minimale plus faible, ou décochez « Entité(s) sélectionnée(s) uniquement ».</translation>
  </message>
  <message>
   <location filename="../algorithms/reading/snapping.py" />
   <source>'{name}' has a strength of {value:g}. Rescale that field to run from 0 to 1.</source>
   <translation>« {name} » contient une intensité (strength) de {value:g}. Ramenez les valeurs de ce champ entre 0 et 1.</translation>
  </message>
  <message>
   <location filename="../algorithms/reading/snapping.py" />
   <source>The tolerance of {tolerance:g} m is less than a pixel of '{name}', which measures {pixel:.3g} m. Raise it to two pixels, or use a finer image. A web map is read in more detail for a smaller selection.</source>
   <translation>La tolérance de {tolerance:g} m est inférieure à un pixel de « {name} », qui mesure {pixel:.3g} m. Portez-la à deux pixels ou utilisez une image plus fine. Une carte web est lue plus en détail pour une sélection plus petite.</translation>
  </message>
  <message>
   <location filename="../algorithms/reading/tiles.py" />
   <source>'{name}' sent no picture for much of the area ({reason}). Check the connection and that QGIS draws the layer there, or try again later.</source>
   <translation>« {name} » n'a envoyé aucune image pour une grande partie de la zone ({reason}). Vérifiez la connexion et que QGIS y dessine la couche, ou réessayez plus tard.</translation>
  </message>
  <message>
   <location filename="../algorithms/reading/tiles.py" />
   <source>Some requests to the server of '{name}' failed ({reason}).</source>
   <translation>Certaines requêtes au serveur de « {name} » ont échoué ({reason}).</translation>
  </message>
  <message>
   <location filename="../algorithms/reading/vectors.py" />
   <source>lines {numbers}</source>
   <translation>lignes {numbers}</translation>
  </message>
  <message>
   <location filename="../algorithms/reading/vectors.py" />
   <source>feature ids {numbers}</source>
   <translation>identifiants d’entité {numbers}</translation>
  </message>
  <message>
   <location filename="../algorithms/reading/vectors.py" />
   <source>{count} rows of '{name}' have missing, unreadable or infinite coordinates, and cannot be used ({where}). Correct them, or check the coordinate fields, the geometry type and the decimal separator that the layer was added with.</source>
   <translation>{count} lignes de « {name} » ont des coordonnées manquantes, illisibles ou infinies et sont inutilisables ({where}). Corrigez-les, ou vérifiez les champs de coordonnées, le type de géométrie et le séparateur décimal choisis à l’ajout de la couche.</translation>
  </message>
  <message>
   <location filename="../algorithms/reading/vectors.py" />
   <source>'{name}' holds lines or points. Choose a layer of polygons.</source>
   <translation>« {name} » contient des lignes ou des points. Choisissez une couche de polygones.</translation>
  </message>
  <message>
   <location filename="../algorithms/reading/vectors.py" />
   <source>The feature ids of '{name}' are repeated or change between readings, so the result has serial numbers instead. To join it by id, save that layer as a GeoPackage first.</source>
   <translation>Les identifiants des entités de « {name} » se répètent ou changent d’une lecture à l’autre ; le résultat porte donc des numéros d’ordre. Pour le joindre par identifiant, enregistrez d’abord cette couche en GeoPackage.</translation>
  </message>
  <message>
   <location filename="../algorithms/reading/vectors.py" />
   <source>'{name}' has no usable geometry. Choose a layer with features, check its CRS, and select some if 'Selected features only' is ticked.</source>
   <translation>« {name} » n’a aucune géométrie utilisable. Choisissez une couche contenant des entités, vérifiez son SCR et sélectionnez des entités si la case « Entité(s) sélectionnée(s) uniquement » est cochée.</translation>
  </message>
  <message>
   <location filename="../algorithms/reading/vectors.py" />
   <source>Skipped {count} features of '{name}' that are empty or cannot be reprojected.</source>
   <translation>{count} entités de « {name} », vides ou impossibles à reprojeter, ont été ignorées.</translation>
  </message>
  <message>
   <location filename="../algorithms/samplescene.py" />
   <source>Sample scene</source>
   <translation>Scène d’exemple</translation>
  </message>
  <message>
   <location filename="../algorithms/samplescene.py" />
   <source>Generates a small town on which to try the other tools.</source>
   <translation>Génère une petite ville sur laquelle essayer les autres outils.</translation>
  </message>
  <message>
   <location filename="../algorithms/samplescene.py" />
   <source>The image, the heights, the buildings and the land cover show the same made-up place at 0.5 m, so results can be checked against the truth.</source>
   <translation>L’image, les hauteurs, les bâtiments et l’occupation du sol montrent le même lieu fictif à 0,5 m : les résultats peuvent donc être comparés à la vérité terrain.</translation>
  </message>
  <message>
   <location filename="../algorithms/samplescene.py" />
   <source>sample, example, demo, test data, synthetic, tutorial</source>
   <translation>exemple, échantillon, démo, données de test, synthétique, tutoriel, sample</translation>
  </message>
  <message>
   <location filename="../algorithms/samplescene.py" />
   <source>Size in pixels</source>
   <translation>Taille en pixels</translation>
  </message>
  <message>
   <location filename="../algorithms/samplescene.py" />
   <source>Width and height of the scene, from {smallest} to {largest}.</source>
   <translation>Largeur et hauteur de la scène, de {smallest} à {largest}.</translation>
  </message>
  <message>
   <location filename="../algorithms/samplescene.py" />
   <source>Random seed</source>
   <translation>Graine aléatoire</translation>
  </message>
  <message>
   <location filename="../algorithms/samplescene.py" />
   <source>Each number gives another town, and always the same one.</source>
   <translation>Chaque nombre donne une ville différente, et toujours la même pour ce nombre.</translation>
  </message>
  <message>
   <location filename="../algorithms/samplescene.py" />
   <source>Sample image</source>
   <translation>Image d’exemple</translation>
  </message>
  <message>
   <location filename="../algorithms/samplescene.py" />
   <source>Eight 16-bit bands in WorldView-2 order. Red is 5, green 3, blue 2 and NIR 7.</source>
   <translation>Huit bandes de 16 bits dans l’ordre de WorldView-2. Le rouge est la bande 5, le vert la 3, le bleu la 2 et le PIR la 7.</translation>
  </message>
  <message>
   <location filename="../algorithms/samplescene.py" />
   <source>Sample DSM</source>
   <translation>MNS d’exemple</translation>
  </message>
  <message>
   <location filename="../algorithms/samplescene.py" />
   <source>Surface heights in metres, with the blurred edges and voids of stereo matching.</source>
   <translation>Altitudes de la surface en mètres, avec les bords flous et les trous propres à la corrélation stéréo.</translation>
  </message>
  <message>
   <location filename="../algorithms/samplescene.py" />
   <source>Sample buildings</source>
   <translation>Bâtiments d’exemple</translation>
  </message>
  <message>
   <location filename="../algorithms/samplescene.py" />
   <source>The true outlines, including the parts under trees.</source>
   <translation>Les contours réels, y compris les parties sous les arbres.</translation>
  </message>
  <message>
   <location filename="../algorithms/samplescene.py" />
   <source>Sample land cover</source>
   <translation>Occupation du sol d’exemple</translation>
  </message>
  <message>
   <location filename="../algorithms/samplescene.py" />
   <source>The true class of each pixel, as seen from above.</source>
   <translation>La classe réelle de chaque pixel, vue du dessus.</translation>
  </message>
  <message>
   <location filename="../algorithms/samplescene.py" />
   <source>Sample DTM</source>
   <translation>MNT d’exemple</translation>
  </message>
  <message>
   <location filename="../algorithms/samplescene.py" />
   <source>The true height of the ground, in metres.</source>
   <translation>L’altitude réelle du sol, en mètres.</translation>
  </message>
  <message>
   <location filename="../algorithms/samplescene.py" />
   <source>Generating the town</source>
   <translation>Génération de la ville</translation>
  </message>
  <message>
   <location filename="../algorithms/samplescene.py" />
   <source>Building</source>
   <translation>Bâtiment</translation>
  </message>
  <message>
   <location filename="../algorithms/samplescene.py" />
   <source>Height (m)</source>
   <translation>Hauteur (m)</translation>
  </message>
  <message>
   <location filename="../algorithms/samplescene.py" />
   <source>Roof</source>
   <translation>Toit</translation>
  </message>
  <message>
   <location filename="../algorithms/samplescene.py" />
   <source>Road</source>
   <translation>Route</translation>
  </message>
  <message>
   <location filename="../algorithms/samplescene.py" />
   <source>Tree</source>
   <translation>Arbre</translation>
  </message>
  <message>
   <location filename="../algorithms/samplescene.py" />
   <source>Grass</source>
   <translation>Herbe</translation>
  </message>
  <message>
   <location filename="../algorithms/samplescene.py" />
   <source>Crop</source>
   <translation>Culture</translation>
  </message>
  <message>
   <location filename="../algorithms/samplescene.py" />
   <source>Bare soil</source>
   <translation>Sol nu</translation>
  </message>
  <message>
   <location filename="../algorithms/samplescene.py" />
   <source>Water</source>
   <translation>Eau</translation>
  </message>
  <message>
   <location filename="../algorithms/segmentationaccuracy.py" />
   <source>Segmentation accuracy</source>
   <translation>Précision de la segmentation</translation>
  </message>
  <message>
   <location filename="../algorithms/segmentationaccuracy.py" />
   <source>Measures how well segments or a mask fit reference regions.</source>
   <translation>Mesure à quel point des segments ou un masque correspondent à des régions de référence.</translation>
  </message>
  <message>
   <location filename="../algorithms/segmentationaccuracy.py" />
   <source>It gives boundary recall, under-segmentation error, achievable segmentation accuracy (ASA), boundary density and compactness. For objects on a background, such as buildings, it also gives IoU, completeness and correctness by area and by object. Shares run from 0 to 1.</source>
   <translation>L’outil donne le rappel des limites, l’erreur de sous-segmentation, la précision de segmentation atteignable (ASA), la densité des limites et la compacité. Pour des objets sur un fond, comme des bâtiments, il donne aussi l’IoU, l’exhaustivité et l’exactitude par surface et par objet. Les parts vont de 0 à 1.</translation>
  </message>
  <message>
   <location filename="../algorithms/segmentationaccuracy.py" />
   <source>Nodata is left out, unless it is a raster's only way to mark the background. The log shows how each layer was interpreted.</source>
   <translation>Les valeurs nodata sont ignorées, sauf si elles sont le seul moyen pour un raster d’indiquer le fond. Le journal précise comment chaque couche a été interprétée.</translation>
  </message>
  <message>
   <location filename="../algorithms/segmentationaccuracy.py" />
   <source>accuracy,boundary recall,undersegmentation,asa,iou,mask,validate,ground truth</source>
   <translation>précision,rappel des limites,sous-segmentation,asa,iou,masque,valider,vérité terrain,accuracy,boundary recall,undersegmentation</translation>
  </message>
  <message>
   <location filename="../algorithms/segmentationaccuracy.py" />
   <source>Segments or mask</source>
   <translation>Segments ou masque</translation>
  </message>
  <message>
   <location filename="../algorithms/segmentationaccuracy.py" />
   <source>The result to assess: polygons, a label raster or a mask, from any source.</source>
   <translation>Le résultat à évaluer : des polygones, un raster d’étiquettes ou un masque, de toute provenance.</translation>
  </message>
  <message>
   <location filename="../algorithms/segmentationaccuracy.py" />
   <source>The true regions: polygons, a label raster or a mask. Each feature or value is one region, and the background is another.</source>
   <translation>Les régions réelles : des polygones, un raster d’étiquettes ou un masque. Chaque entité ou valeur est une région, et le fond en est une autre.</translation>
  </message>
  <message>
   <location filename="../algorithms/segmentationaccuracy.py" />
   <source>Tolerance (not set: 2 pixels)</source>
   <translation>Tolérance (2 pixels si non définie)</translation>
  </message>
  <message>
   <location filename="../algorithms/segmentationaccuracy.py" />
   <source>How far a boundary may lie from the reference's and still count for recall.</source>
   <translation>Écart admis entre une limite et celle de la référence pour qu’elle compte encore dans le rappel.</translation>
  </message>
  <message>
   <location filename="../algorithms/segmentationaccuracy.py" />
   <source>Kind of result</source>
   <translation>Type de résultat</translation>
  </message>
  <message>
   <location filename="../algorithms/segmentationaccuracy.py" />
   <source>Objects on a background</source>
   <translation>Objets sur un fond</translation>
  </message>
  <message>
   <location filename="../algorithms/segmentationaccuracy.py" />
   <source>Ground without a segment is left out; ground without an object is background. 'Automatic' treats shapes that mostly border on each other as segments, unless they match the reference's objects.</source>
   <translation>Une zone sans segment est ignorée ; une zone sans objet fait partie du fond. « Automatique » considère comme des segments les formes qui se bordent surtout les unes les autres, sauf si elles correspondent aux objets de la référence.</translation>
  </message>
  <message>
   <location filename="../algorithms/segmentationaccuracy.py" />
   <source>Smallest object (m²)</source>
   <translation>Plus petit objet (m²)</translation>
  </message>
  <message>
   <location filename="../algorithms/segmentationaccuracy.py" />
   <source>Smaller objects, such as specks in a mask, are left out of the figures by object.</source>
   <translation>Les objets plus petits, comme les petites taches d’un masque, sont exclus des chiffres par objet.</translation>
  </message>
  <message>
   <location filename="../algorithms/segmentationaccuracy.py" />
   <source>Use the pixels of</source>
   <translation>Utiliser les pixels de</translation>
  </message>
  <message>
   <location filename="../algorithms/segmentationaccuracy.py" />
   <source>The raster on whose pixels the layers are compared, such as the segmented image. Without it, they are those of the result, or else of the reference.</source>
   <translation>Le raster sur les pixels duquel les couches sont comparées, par exemple l’image segmentée. Sans lui, ce sont les pixels du résultat ou, à défaut, ceux de la référence.</translation>
  </message>
  <message>
   <location filename="../algorithms/segmentationaccuracy.py" />
   <source>Pixel size for polygons</source>
   <translation>Taille du pixel pour les polygones</translation>
  </message>
  <message>
   <location filename="../algorithms/segmentationaccuracy.py" />
   <source>Used if no layer is a raster. If it is not set, the pixels that the result was traced from are taken, or else a size that suits the polygons.</source>
   <translation>Utilisée si aucune couche n’est un raster. Si elle n’est pas définie, l’outil prend les pixels à partir desquels le résultat a été vectorisé ou, à défaut, une taille adaptée aux polygones.</translation>
  </message>
  <message>
   <location filename="../algorithms/segmentationaccuracy.py" />
   <source>All figures, with a curve of recall against tolerance.</source>
   <translation>Tous les chiffres, avec une courbe du rappel selon la tolérance.</translation>
  </message>
  <message>
   <location filename="../algorithms/slic.py" />
   <source>SLIC superpixels</source>
   <translation>Superpixels SLIC</translation>
  </message>
  <message>
   <location filename="../algorithms/slic.py" />
   <source>superpixels,segmentation,slic,slico,supercells,obia,objects,regions,time series</source>
   <translation>superpixels,segmentation,slic,slico,supercells,obia,objets,régions,séries temporelles,time series</translation>
  </message>
  <message>
   <location filename="../algorithms/slic.py" />
   <source>Splits a raster into small, connected regions of similar pixels.</source>
   <translation>Découpe un raster en petites régions d’un seul tenant, formées de pixels semblables.</translation>
  </message>
  <message>
   <location filename="../algorithms/slic.py" />
   <source>It takes imagery with any number of bands, class shares from 'Land-cover composition', and time series. Usually only the size needs setting. A pixel that is missing in any band is left out.</source>
   <translation>L’outil accepte des images avec un nombre quelconque de bandes, des parts de classes issues de « Composition de l’occupation du sol » et des séries temporelles. En général, il suffit de régler la taille. Un pixel manquant dans l’une des bandes est ignoré.</translation>
  </message>
  <message>
   <location filename="../algorithms/slic.py" />
   <source>Adaptive compactness (SLICO)</source>
   <translation>Compacité adaptative (SLICO)</translation>
  </message>
  <message>
   <location filename="../algorithms/slic.py" />
   <source>Each superpixel finds its own compactness. Shapes are then regular in smooth and in textured areas alike, but follow edges less closely.</source>
   <translation>Chaque superpixel trouve sa propre compacité. Les formes sont alors régulières dans les zones lisses comme dans les zones texturées, mais suivent les contours de moins près.</translation>
  </message>
  <message>
   <location filename="../algorithms/slic.py" />
   <source>Moves outlines closer to the edges in the image. It takes up to twice as long, and makes up to a fifth more segments, since small objects are kept.</source>
   <translation>Rapproche les limites des contours visibles dans l’image. Le calcul est jusqu’à deux fois plus long et produit jusqu’à un cinquième de segments en plus, car les petits objets sont conservés.</translation>
  </message>
  <message>
   <location filename="../algorithms/slic.py" />
   <source>Seed points</source>
   <translation>Points germes</translation>
  </message>
  <message>
   <location filename="../algorithms/slic.py" />
   <source>One segment grows from each point, and carries its feature id in seed_id. The size is then not used.</source>
   <translation>Un segment croît à partir de chaque point et porte son identifiant d’entité dans seed_id. La taille n’est alors pas utilisée.</translation>
  </message>
  <message>
   <location filename="../algorithms/slic.py" />
   <source>Heights, as one more band. Any resolution, extent and CRS will do.</source>
   <translation>Des hauteurs, utilisées comme une bande de plus. La résolution, l’emprise et le SCR sont libres.</translation>
  </message>
  <message>
   <location filename="../algorithms/slic.py" />
   <source>Weight of the surface model</source>
   <translation>Poids du modèle de surface</translation>
  </message>
  <message>
   <location filename="../algorithms/slic.py" />
   <source>At 1, a typical difference in height counts as much as one in colour.</source>
   <translation>À 1, une différence typique de hauteur compte autant qu’une différence typique de couleur.</translation>
  </message>
  <message>
   <location filename="../algorithms/slic.py" />
   <source>Smaller pieces join their most similar neighbour.</source>
   <translation>Les morceaux plus petits rejoignent leur voisin le plus semblable.</translation>
  </message>
  <message>
   <location filename="../algorithms/slic.py" />
   <source>Use every pixel in each iteration</source>
   <translation>Utiliser tous les pixels à chaque itération</translation>
  </message>
  <message>
   <location filename="../algorithms/slic.py" />
   <source>As in the published method. Otherwise all iterations but the last use an even sample, which is several times faster and about as good.</source>
   <translation>Comme dans la méthode publiée. Sinon, toutes les itérations sauf la dernière utilisent un échantillon régulier, ce qui est plusieurs fois plus rapide pour un résultat à peu près équivalent.</translation>
  </message>
  <message>
   <location filename="../algorithms/slic.py" />
   <source>Add inhomogeneity and isolation</source>
   <translation>Ajouter l’inhomogénéité et l’isolement</translation>
  </message>
  <message>
   <location filename="../algorithms/slic.py" />
   <source>Two fields in the chosen distance: the mean over pairs of a segment's pixels (lower is better), and the mean to its neighbours' pixels (higher is better).</source>
   <translation>Deux champs exprimés dans la distance choisie : la moyenne sur les paires de pixels d’un segment (mieux vaut une valeur faible) et la moyenne par rapport aux pixels de ses voisins (mieux vaut une valeur élevée).</translation>
  </message>
  <message>
   <location filename="../algorithms/slic.py" />
   <source>Seed point</source>
   <translation>Point germe</translation>
  </message>
  <message>
   <location filename="../algorithms/slic.py" />
   <source>Inhomogeneity δ</source>
   <translation>Inhomogénéité δ</translation>
  </message>
  <message>
   <location filename="../algorithms/slic.py" />
   <source>Isolation from neighbours</source>
   <translation>Isolement par rapport aux voisins</translation>
  </message>
  <message>
   <location filename="../algorithms/snaptooutlines.py" />
   <source>Snap to edges or outlines</source>
   <translation>Accrocher aux bords ou aux contours</translation>
  </message>
  <message>
   <location filename="../algorithms/snaptooutlines.py" />
   <source>snap,outlines,digitize,trace,parcels,cadastre,boundaries,reroute,refine,edit</source>
   <translation>accrocher,accrochage,contours,numériser,tracer,parcelles,cadastre,limites,recaler,affiner,éditer,snap</translation>
  </message>
  <message>
   <location filename="../algorithms/snaptooutlines.py" />
   <source>Moves roughly drawn lines or polygons onto the clearest edges near them.</source>
   <translation>Déplace des lignes ou polygones dessinés approximativement sur les bords les plus nets à proximité.</translation>
  </message>
  <message>
   <location filename="../algorithms/snaptooutlines.py" />
   <source>Where there is no outline, a feature stays as drawn. Features that shared an edge still share it, valid polygons stay valid, and no new overlap arises.</source>
   <translation>Là où il n’y a pas de contour, une entité reste telle qu’elle a été dessinée. Les entités qui partageaient un bord le partagent toujours, les polygones valides le restent et aucun nouveau chevauchement n’apparaît.</translation>
  </message>
  <message>
   <location filename="../algorithms/snaptooutlines.py" />
   <source>It also works with 'Edit Features In-Place'. Edges shared with unselected features then stay where they are; with 'Selected features only' they may move.</source>
   <translation>L’outil fonctionne aussi avec « Éditer les entités sur place ». Les bords partagés avec des entités non sélectionnées ne bougent alors pas ; avec « Entité(s) sélectionnée(s) uniquement », ils peuvent bouger.</translation>
  </message>
  <message>
   <location filename="../algorithms/snaptooutlines.py" />
   <source>To follow the outlines of an image, it rates them with a small trained network.</source>
   <translation>Pour suivre les contours d'une image, il les évalue avec un petit réseau de neurones entraîné.</translation>
  </message>
  <message>
   <location filename="../algorithms/snaptooutlines.py" />
   <source>Rough lines or polygons</source>
   <translation>Lignes ou polygones approximatifs</translation>
  </message>
  <message>
   <location filename="../algorithms/snaptooutlines.py" />
   <source>A click near each corner is enough.</source>
   <translation>Un clic près de chaque angle suffit.</translation>
  </message>
  <message>
   <location filename="../algorithms/snaptooutlines.py" />
   <source>With it, no outlines are needed. If both are given, straight sides use the image.</source>
   <translation>Avec elle, aucun contour n’est nécessaire. Si les deux sont fournis, les côtés droits utilisent l’image.</translation>
  </message>
  <message>
   <location filename="../algorithms/snaptooutlines.py" />
   <source>From 'Outlines for digitizing', or any lines with a strength from 0 to 1.</source>
   <translation>Le résultat de « Contours pour la numérisation », ou toutes lignes ayant une intensité (strength) de 0 à 1.</translation>
  </message>
  <message>
   <location filename="../algorithms/snaptooutlines.py" />
   <source>Follow the outlines</source>
   <translation>Suivre les contours</translation>
  </message>
  <message>
   <location filename="../algorithms/snaptooutlines.py" />
   <source>Straight sides</source>
   <translation>Côtés droits</translation>
  </message>
  <message>
   <location filename="../algorithms/snaptooutlines.py" />
   <source>Right angles</source>
   <translation>Angles droits</translation>
  </message>
  <message>
   <location filename="../algorithms/snaptooutlines.py" />
   <source>With straight sides, four clicks give four corners. Right angles suit buildings. Following the outlines suits winding edges, and adds many vertices.</source>
   <translation>Avec des côtés droits, quatre clics donnent quatre angles. Les angles droits conviennent aux bâtiments. Suivre les contours convient aux bords sinueux et ajoute beaucoup de sommets.</translation>
  </message>
  <message>
   <location filename="../algorithms/snaptooutlines.py" />
   <source>Tolerance</source>
   <translation>Tolérance</translation>
  </message>
  <message>
   <location filename="../algorithms/snaptooutlines.py" />
   <source>How far a feature may move, on the ground. Choose a little more than the error of your clicks, and at least two pixels.</source>
   <translation>Le déplacement maximal d’une entité, au sol. Choisissez un peu plus que l’imprécision de vos clics, et au moins deux pixels.</translation>
  </message>
  <message>
   <location filename="../algorithms/snaptooutlines.py" />
   <source>Weaker outlines count as not visible.</source>
   <translation>Les contours plus faibles sont considérés comme non visibles.</translation>
  </message>
  <message>
   <location filename="../algorithms/snaptooutlines.py" />
   <source>Snapped</source>
   <translation>Entités accrochées</translation>
  </message>
  <message>
   <location filename="../algorithms/snaptooutlines.py" />
   <source>The features with their attributes. The field 'snapped' is the share of each one's length that follows outlines, from 0 to 1; it replaces an earlier run's.</source>
   <translation>Les entités avec leurs attributs. Le champ « snapped » donne, pour chacune, la part de sa longueur qui suit des contours, de 0 à 1 ; il remplace celui d’une exécution précédente.</translation>
  </message>
  <message>
   <location filename="../algorithms/snaptooutlines.py" />
   <source>There is nothing to snap to. Choose an image or outlines.</source>
   <translation>Il n’y a rien à quoi s’accrocher. Choisissez une image ou des contours.</translation>
  </message>
  <message>
   <location filename="../algorithms/snaptooutlines.py" />
   <source>Nothing was snapped. Raise the tolerance, lower the minimum strength, or check that the layers overlap and that each has the right CRS.</source>
   <translation>Rien n’a été accroché. Augmentez la tolérance, réduisez l’intensité minimale, ou vérifiez que les couches se superposent et que chacune a le bon SCR.</translation>
  </message>
  <message>
   <location filename="../algorithms/snaptooutlines.py" />
   <source>{count} features were not snapped: they lie off the image, or no outline is within the tolerance.</source>
   <translation>{count} entités n’ont pas été accrochées : elles sont hors de l’image, ou aucun contour n’est dans la tolérance.</translation>
  </message>
  <message>
   <location filename="../algorithms/snaptooutlines.py" />
   <source>Share snapped</source>
   <translation>Part accrochée</translation>
  </message>
  <message>
   <location filename="../algorithms/straighten.py" />
   <source>Straighten lines or polygons</source>
   <translation>Redresser des lignes ou des polygones</translation>
  </message>
  <message>
   <location filename="../algorithms/straighten.py" />
   <source>straighten,simplify,generalize,regularize,orthogonalize,square,corners,parcels</source>
   <translation>redresser,simplifier,généraliser,régulariser,orthogonaliser,équerre,angles,parcelles</translation>
  </message>
  <message>
   <location filename="../algorithms/straighten.py" />
   <source>Gives lines or polygons the fewest straight sides within a tolerance.</source>
   <translation>Donne aux lignes ou polygones le moins de côtés droits possible dans une tolérance.</translation>
  </message>
  <message>
   <location filename="../algorithms/straighten.py" />
   <source>Corners become sharp, and real curves stay smooth. Features that shared an edge still share it, valid polygons stay valid, and no new gap or overlap arises.</source>
   <translation>Les angles deviennent nets et les vraies courbes restent lisses. Les entités qui partageaient un bord le partagent toujours, les polygones valides le restent et aucun nouveau trou ni chevauchement n’apparaît.</translation>
  </message>
  <message>
   <location filename="../algorithms/straighten.py" />
   <source>Lines or polygons</source>
   <translation>Lignes ou polygones</translation>
  </message>
  <message>
   <location filename="../algorithms/straighten.py" />
   <source>From any source, such as merged objects, a polygonized raster or a GPS track.</source>
   <translation>De toute origine, par exemple des objets fusionnés, un raster vectorisé ou une trace GPS.</translation>
  </message>
  <message>
   <location filename="../algorithms/straighten.py" />
   <source>Tolerance (automatic if not set)</source>
   <translation>Tolérance (automatique si non définie)</translation>
  </message>
  <message>
   <location filename="../algorithms/straighten.py" />
   <source>How far a line may move, on the ground. Choose a little more than its noise, and less than the smallest real step. The log shows the automatic value.</source>
   <translation>De combien une ligne peut se déplacer, au sol. Choisissez un peu plus que ses ondulations et moins que le plus petit vrai décrochement. Le journal indique la valeur automatique.</translation>
  </message>
  <message>
   <location filename="../algorithms/straighten.py" />
   <source>For buildings. Clearly oblique sides stay oblique. A line may then move by 1.4 times the tolerance.</source>
   <translation>Pour les bâtiments. Les côtés nettement obliques le restent. Une ligne peut alors se déplacer de 1,4 fois la tolérance.</translation>
  </message>
  <message>
   <location filename="../algorithms/straighten.py" />
   <source>Sides are then fitted to the edges that it shows within the tolerance.</source>
   <translation>Les côtés sont alors ajustés aux bords qu’elle montre dans la tolérance.</translation>
  </message>
  <message>
   <location filename="../algorithms/straighten.py" />
   <source>Straightened</source>
   <translation>Entités redressées</translation>
  </message>
  <message>
   <location filename="../algorithms/straighten.py" />
   <source>The features with their attributes.</source>
   <translation>Les entités avec leurs attributs.</translation>
  </message>
  <message>
   <location filename="../algorithms/straighten.py" />
   <source>Straightening</source>
   <translation>Redressement</translation>
  </message>
  <message>
   <location filename="../algorithms/straighten.py" />
   <source>Estimated tolerance: {value:g} m</source>
   <translation>Tolérance estimée : {value:g} m</translation>
  </message>
  <message>
   <location filename="../algorithms/straighten.py" />
   <source>Vertices: {before} before, {after} after</source>
   <translation>Sommets : {before} avant, {after} après</translation>
  </message>
  <message>
   <location filename="../algorithms/straighten.py" />
   <source>The image shows no edge near the features. Check that they overlap and that each has the right CRS, or raise the tolerance.</source>
   <translation>L’image ne montre aucun bord près des entités. Vérifiez qu’elles se superposent et que chacune a le bon SCR, ou augmentez la tolérance.</translation>
  </message>
  <message>
   <location filename="../algorithms/straighten.py" />
   <source>Nothing was straightened. If the lines are still jagged, raise the tolerance.</source>
   <translation>Rien n’a été redressé. Si les entités ondulent encore, augmentez la tolérance.</translation>
  </message>
  <message>
   <location filename="../algorithms/sweep.py" />
   <source>Find the best superpixel settings</source>
   <translation>Trouver les meilleurs réglages de superpixels</translation>
  </message>
  <message>
   <location filename="../algorithms/sweep.py" />
   <source>Finds the superpixel size and compactness whose outlines follow a reference best.</source>
   <translation>Trouve la taille et la compacité des superpixels dont les contours suivent le mieux une référence.</translation>
  </message>
  <message>
   <location filename="../algorithms/sweep.py" />
   <source>Each size is tried with each compactness and with SLICO, and measured as by 'Boundary accuracy'. Reference outside the image is left out. In a model, the best setting can be passed on to 'SLIC superpixels'.</source>
   <translation>Chaque taille est essayée avec chaque compacité et avec SLICO, puis évaluée comme dans « Précision des limites ». La référence située hors de l’image est ignorée. Dans un modèle, le meilleur réglage peut être transmis à « Superpixels SLIC ».</translation>
  </message>
  <message>
   <location filename="../algorithms/sweep.py" />
   <source>parameter sweep,tune,optimise,calibrate,scale,size,compactness,accuracy,slic</source>
   <translation>balayage,régler,optimiser,calibrer,réglages,paramètres,échelle,taille,compacité,précision,slic,sweep</translation>
  </message>
  <message>
   <location filename="../algorithms/sweep.py" />
   <source>Sizes</source>
   <translation>Tailles</translation>
  </message>
  <message>
   <location filename="../algorithms/sweep.py" />
   <source>For example 1 2.5 5 10. If it is empty, 10 to 80 pixels are tried.</source>
   <translation>Par exemple 1 2.5 5 10. Si le champ est vide, des tailles de 10 à 80 pixels sont essayées.</translation>
  </message>
  <message>
   <location filename="../algorithms/sweep.py" />
   <source>Compactness values</source>
   <translation>Valeurs de compacité</translation>
  </message>
  <message>
   <location filename="../algorithms/sweep.py" />
   <source>For example 1 10 20. If it is empty, four values around the estimate are tried.</source>
   <translation>Par exemple 1 10 20. Si le champ est vide, quatre valeurs autour de l’estimation sont essayées.</translation>
  </message>
  <message>
   <location filename="../algorithms/sweep.py" />
   <source>Also try SLICO</source>
   <translation>Essayer aussi SLICO</translation>
  </message>
  <message>
   <location filename="../algorithms/sweep.py" />
   <source>Adds a run with adaptive compactness for each size.</source>
   <translation>Ajoute un essai avec compacité adaptative pour chaque taille.</translation>
  </message>
  <message>
   <location filename="../algorithms/sweep.py" />
   <source>Lowest omission</source>
   <translation>Omission la plus faible</translation>
  </message>
  <message>
   <location filename="../algorithms/sweep.py" />
   <source>Lowest omission + commission</source>
   <translation>Omission + commission la plus faible</translation>
  </message>
  <message>
   <location filename="../algorithms/sweep.py" />
   <source>Highest quality</source>
   <translation>Qualité la plus élevée</translation>
  </message>
  <message>
   <location filename="../algorithms/sweep.py" />
   <source>Lowest balanced error</source>
   <translation>Erreur globale la plus faible</translation>
  </message>
  <message>
   <location filename="../algorithms/sweep.py" />
   <source>Best setting by</source>
   <translation>Critère du meilleur réglage</translation>
  </message>
  <message>
   <location filename="../algorithms/sweep.py" />
   <source>The balanced error weighs missed reference against the length of the outlines. Omission alone favours small, ragged superpixels, and quality large ones.</source>
   <translation>L’erreur globale met en balance la référence manquée et la longueur des contours. L’omission seule favorise les superpixels petits et dentelés, et la qualité les grands.</translation>
  </message>
  <message>
   <location filename="../algorithms/sweep.py" />
   <source>How far an outline may lie from the reference. If it is not set, it is 0.1 m, or one pixel if that is more.</source>
   <translation>Écart admis entre un contour et la référence. S’il n’est pas défini, il vaut 0,1 m, ou un pixel si celui-ci est plus grand.</translation>
  </message>
  <message>
   <location filename="../algorithms/sweep.py" />
   <source>Three times the buffer if not set.</source>
   <translation>Par défaut, le triple du tampon.</translation>
  </message>
  <message>
   <location filename="../algorithms/sweep.py" />
   <source>Half the buffer if not set.</source>
   <translation>Par défaut, la moitié du tampon.</translation>
  </message>
  <message>
   <location filename="../algorithms/sweep.py" />
   <source>Set it as you will in 'SLIC superpixels'.</source>
   <translation>Réglez-le comme vous le ferez dans « Superpixels SLIC ».</translation>
  </message>
  <message>
   <location filename="../algorithms/sweep.py" />
   <source>Sweep table</source>
   <translation>Table du balayage</translation>
  </message>
  <message>
   <location filename="../algorithms/sweep.py" />
   <source>A row for each setting. Recall, ASA and the like need a reference of polygons.</source>
   <translation>Une ligne par réglage. Le rappel, l’ASA et les mesures similaires demandent une référence de polygones.</translation>
  </message>
  <message>
   <location filename="../algorithms/sweep.py" />
   <source>The table, with plots of the errors against size.</source>
   <translation>La table, avec des graphiques des erreurs selon la taille.</translation>
  </message>
  <message>
   <location filename="../algorithms/sweep.py" />
   <source>Best setting is SLICO</source>
   <translation>Le meilleur réglage est SLICO</translation>
  </message>
  <message>
   <location filename="../algorithms/sweep.py" />
   <source>Best setting</source>
   <translation>Meilleur réglage</translation>
  </message>
  <message>
   <location filename="../algorithms/sweep.py" />
   <source>Balanced error (%)</source>
   <translation>Erreur globale (%)</translation>
  </message>
  <message>
   <location filename="../algorithms/sweep.py" />
   <source>Best size</source>
   <translation>Meilleure taille</translation>
  </message>
  <message>
   <location filename="../algorithms/sweep.py" />
   <source>Best compactness</source>
   <translation>Meilleure compacité</translation>
  </message>
  <message>
   <location filename="../algorithms/sweep.py" />
   <source>Lowest omission of any setting (%)</source>
   <translation>Omission la plus faible de tous les réglages (%)</translation>
  </message>
  <message>
   <location filename="../algorithms/sweep.py" />
   <source>Measuring with a buffer of {buffer:g} m.</source>
   <translation>Mesure avec un tampon de {buffer:g} m.</translation>
  </message>
  <message>
   <location filename="../algorithms/sweep.py" />
   <source>Spacing (m)</source>
   <translation>Espacement (m)</translation>
  </message>
  <message>
   <location filename="../algorithms/sweep.py" />
   <source>Method</source>
   <translation>Méthode</translation>
  </message>
  <message>
   <location filename="../algorithms/sweep.py" />
   <source>Compactness</source>
   <translation>Compacité</translation>
  </message>
  <message>
   <location filename="../algorithms/writing/buildings.py" />
   <source>Vegetation</source>
   <translation>Végétation</translation>
  </message>
  <message>
   <location filename="../algorithms/writing/buildings.py" />
   <source>Shadow</source>
   <translation>Ombre</translation>
  </message>
  <message>
   <location filename="../algorithms/writing/buildings.py" />
   <source>Area (m²)</source>
   <translation>Surface (m²)</translation>
  </message>
  <message>
   <location filename="../algorithms/writing/buildings.py" />
   <source>Mean height (m)</source>
   <translation>Hauteur moyenne (m)</translation>
  </message>
  <message>
   <location filename="../algorithms/writing/buildings.py" />
   <source>Greatest height (m)</source>
   <translation>Hauteur maximale (m)</translation>
  </message>
  <message>
   <location filename="../algorithms/writing/classes.py" />
   <source>Some names are taken, so the new fields begin with {prefix}.</source>
   <translation>Certains noms sont pris ; les nouveaux champs commencent donc par {prefix}.</translation>
  </message>
  <message>
   <location filename="../algorithms/writing/classes.py" />
   <source>Writing the classes</source>
   <translation>Écriture des classes</translation>
  </message>
  <message>
   <location filename="../algorithms/writing/classes.py" />
   <source>Writing the polygons</source>
   <translation>Écriture des polygones</translation>
  </message>
  <message>
   <location filename="../algorithms/writing/features.py" />
   <source>The format of '{name}' needs other field names: {names}.</source>
   <translation>Le format de « {name} » exige d’autres noms de champs : {names}.</translation>
  </message>
  <message>
   <location filename="../algorithms/writing/features.py" />
   <source>DXF holds the shapes, but not their fields.</source>
   <translation>Le DXF contient les formes, mais pas leurs champs.</translation>
  </message>
  <message>
   <location filename="../algorithms/writing/features.py" />
   <source>Building the spatial index</source>
   <translation>Création de l’index spatial</translation>
  </message>
  <message>
   <location filename="../algorithms/writing/formats.py" />
   <source>That format names its layer after the file, and does not allow this name. Choose one of letters, digits and underscores that does not begin with 'gpkg'.</source>
   <translation>Ce format nomme sa couche d’après le fichier et n’autorise pas ce nom. Choisissez un nom fait de lettres, de chiffres et de tirets bas, qui ne commence pas par « gpkg ».</translation>
  </message>
  <message>
   <location filename="../algorithms/writing/formats.py" />
   <source>This QGIS cannot open a GeoPackage whose path has a % sign. Choose another path.</source>
   <translation>Ce QGIS ne peut pas ouvrir un GeoPackage dont le chemin contient le signe %. Choisissez un autre chemin.</translation>
  </message>
  <message>
   <location filename="../algorithms/writing/formats.py" />
   <source>That format cannot hold a table without geometry. Choose .gpkg, .csv or .xlsx.</source>
   <translation>Ce format ne peut pas contenir de table sans géométrie. Choisissez .gpkg, .csv ou .xlsx.</translation>
  </message>
  <message>
   <location filename="../algorithms/writing/formats.py" />
   <source>That format cannot hold these features. Choose .gpkg, .shp or .geojson.</source>
   <translation>Ce format ne peut pas contenir ces entités. Choisissez .gpkg, .shp ou .geojson.</translation>
  </message>
  <message>
   <location filename="../algorithms/writing/outputs.py" />
   <source>No output is chosen. Choose at least one.</source>
   <translation>Aucune sortie n’est choisie. Choisissez-en au moins une.</translation>
  </message>
  <message>
   <location filename="../algorithms/writing/outputs.py" />
   <source>GDAL's virtual paths cannot be outputs. Choose a file in a folder.</source>
   <translation>Les chemins virtuels de GDAL ne peuvent pas servir de sorties. Choisissez un fichier dans un dossier.</translation>
  </message>
  <message>
   <location filename="../algorithms/writing/parcels.py" />
   <source>As found</source>
   <translation>Tel que trouvé</translation>
  </message>
  <message>
   <location filename="../algorithms/writing/segments.py" />
   <source>Polygons can carry the statistics of {limit} bands, not {count}. Choose fewer bands, or only the label raster.</source>
   <translation>Les polygones peuvent porter les statistiques de {limit} bandes, et non de {count}. Choisissez moins de bandes, ou seulement le raster d’étiquettes.</translation>
  </message>
  <message>
   <location filename="../algorithms/writing/segments.py" />
   <source>A temporary layer of about {count} features needs some {size} MB of memory. Save the output to a file, such as a GeoPackage, instead.</source>
   <translation>Une couche temporaire d’environ {count} entités demande quelque {size} Mo de mémoire. Enregistrez plutôt la sortie dans un fichier, par exemple un GeoPackage.</translation>
  </message>
  <message>
   <location filename="../algorithms/writing/segments.py" />
   <source>Mean of {band}</source>
   <translation>Moyenne de {band}</translation>
  </message>
  <message>
   <location filename="../algorithms/writing/segments.py" />
   <source>Std. dev. of {band}</source>
   <translation>Écart-type de {band}</translation>
  </message>
  <message>
   <location filename="../algorithms/writing/segments.py" />
   <source>Writing the labels</source>
   <translation>Écriture des étiquettes</translation>
  </message>
  <message>
   <location filename="../algorithms/writing/sinks.py" />
   <source>{count} values in '{name}' now begin with an apostrophe, so that a spreadsheet does not run them as formulas. XLSX and GeoPackage keep text unchanged.</source>
   <translation>{count} valeurs de « {name} » commencent désormais par une apostrophe, pour qu’un tableur ne les exécute pas comme des formules. XLSX et GeoPackage conservent le texte tel quel.</translation>
  </message>
  <message>
   <location filename="../algorithms/writing/sinks.py" />
   <source>The format of '{name}' holds 254 bytes of text in a field, so longer text in {fields} is cut. GeoPackage keeps it whole.</source>
   <translation>Le format de « {name} » contient 254 octets de texte par champ ; le texte plus long dans {fields} est donc tronqué. GeoPackage le conserve en entier.</translation>
  </message>
  <message>
   <location filename="../algorithms/writing/sinks.py" />
   <source>{count} features had an empty or repeated {field}, and got a new one.</source>
   <translation>{count} entités avaient un {field} vide ou en double, et en ont reçu un nouveau.</translation>
  </message>
  <message>
   <location filename="../core/accuracy/lines/assessment.py" />
   <source>No line of '{name}' comes within {distance:g} m of '{reference}'. Check that they overlap and that each has the right CRS, or raise the buffer and the clip distance.</source>
   <translation>Aucune ligne de « {name} » ne passe à moins de {distance:g} m de « {reference} ». Vérifiez que les couches se superposent et que chacune a le bon SCR, ou augmentez le tampon et la distance de découpage.</translation>
  </message>
  <message>
   <location filename="../core/accuracy/lines/assessment.py" />
   <source>{share:.0f} % of the reference lies outside the extent of the outlines and counts as missed. To leave it out, choose an area of interest.</source>
   <translation>{share:.0f} % de la référence se trouve hors de l’emprise des contours et compte comme manquée. Pour exclure cette partie, choisissez une zone d’intérêt.</translation>
  </message>
  <message>
   <location filename="../core/accuracy/lines/buffering.py" />
   <source>A cell size of {cell:g} m is too coarse for a buffer of {buffer:g} m. Choose {good:g} m or less.</source>
   <translation>Une taille de cellule de {cell:g} m est trop grossière pour un tampon de {buffer:g} m. Choisissez {good:g} m ou moins.</translation>
  </message>
  <message>
   <location filename="../core/accuracy/lines/buffering.py" />
   <source>A cell size of {cell:g} m is too fine for a buffer of {buffer:g} m. Choose about {good:g} m.</source>
   <translation>Une taille de cellule de {cell:g} m est trop fine pour un tampon de {buffer:g} m. Choisissez environ {good:g} m.</translation>
  </message>
  <message>
   <location filename="../core/accuracy/lines/buffering.py" />
   <source>The clip distance of {clip:g} m is less than the buffer, so {good:g} m is used instead.</source>
   <translation>La distance de découpage de {clip:g} m est inférieure au tampon : elle est donc remplacée par {good:g} m.</translation>
  </message>
  <message>
   <location filename="../core/accuracy/lines/buffering.py" />
   <source>The clip distance of {clip:g} m is less than twice the buffer, so it removes outlines that would count and distorts omission and commission. The published ratio would be {good:g} m.</source>
   <translation>La distance de découpage de {clip:g} m est inférieure au double du tampon : elle supprime des contours qui devraient compter et fausse l’omission et la commission. Le rapport publié donnerait {good:g} m.</translation>
  </message>
  <message>
   <location filename="../core/accuracy/lines/report.py" />
   <source>Buffer (m)</source>
   <translation>Tampon (m)</translation>
  </message>
  <message>
   <location filename="../core/accuracy/lines/report.py" />
   <source>By cells</source>
   <translation>Par cellules</translation>
  </message>
  <message>
   <location filename="../core/accuracy/lines/report.py" />
   <source>By length</source>
   <translation>Par longueur</translation>
  </message>
  <message>
   <location filename="../core/accuracy/lines/report.py" />
   <source>Completeness is the share of the reference within {buffer:g} m of an outline, and correctness the share of all outlines that close to the reference. Quality is matched / (matched + false + missed).</source>
   <translation>L’exhaustivité est la part de la référence située à moins de {buffer:g} m d’un contour, et l’exactitude la part de tous les contours situés aussi près de la référence. La qualité vaut lignes concordantes / (concordantes + fausses + manquées).</translation>
  </message>
  <message>
   <location filename="../core/accuracy/lines/report.py" />
   <source>Completeness and correctness against buffer width</source>
   <translation>Exhaustivité et exactitude selon la largeur du tampon</translation>
  </message>
  <message>
   <location filename="../core/accuracy/lines/report.py" />
   <source>Share of length (%)</source>
   <translation>Part de la longueur (%)</translation>
  </message>
  <message>
   <location filename="../core/accuracy/lines/report.py" />
   <source>As in Crommelinck et al. (2017), the outlines are clipped to {clip:g} m around the reference, and both are buffered by {buffer:g} m and counted in cells of {cell:g} m. Omission is FN / (FN + TP). Commission is FP / (FP + TP), and ignores false lines outside the clip.</source>
   <translation>Comme dans Crommelinck et al. (2017), les contours sont découpés à {clip:g} m autour de la référence, puis tous deux sont entourés d’un tampon de {buffer:g} m et comptés en cellules de {cell:g} m. L’omission vaut FN / (FN + VP). La commission vaut FP / (FP + VP) et ignore les fausses lignes hors de la zone de découpage.</translation>
  </message>
  <message>
   <location filename="../core/accuracy/names.py" />
   <source>Error of omission (%)</source>
   <translation>Erreur d’omission (%)</translation>
  </message>
  <message>
   <location filename="../core/accuracy/names.py" />
   <source>Error of commission (%)</source>
   <translation>Erreur de commission (%)</translation>
  </message>
  <message>
   <location filename="../core/accuracy/names.py" />
   <source>Completeness (%)</source>
   <translation>Exhaustivité (%)</translation>
  </message>
  <message>
   <location filename="../core/accuracy/names.py" />
   <source>Correctness (%)</source>
   <translation>Exactitude (%)</translation>
  </message>
  <message>
   <location filename="../core/accuracy/names.py" />
   <source>Quality (%)</source>
   <translation>Qualité (%)</translation>
  </message>
  <message>
   <location filename="../core/accuracy/names.py" />
   <source>True positives (cells)</source>
   <translation>Vrais positifs (cellules)</translation>
  </message>
  <message>
   <location filename="../core/accuracy/names.py" />
   <source>False positives (cells)</source>
   <translation>Faux positifs (cellules)</translation>
  </message>
  <message>
   <location filename="../core/accuracy/names.py" />
   <source>False negatives (cells)</source>
   <translation>Faux négatifs (cellules)</translation>
  </message>
  <message>
   <location filename="../core/accuracy/names.py" />
   <source>True negatives (cells)</source>
   <translation>Vrais négatifs (cellules)</translation>
  </message>
  <message>
   <location filename="../core/accuracy/names.py" />
   <source>Length of the reference (m)</source>
   <translation>Longueur de la référence (m)</translation>
  </message>
  <message>
   <location filename="../core/accuracy/names.py" />
   <source>Missed reference (m)</source>
   <translation>Référence manquée (m)</translation>
  </message>
  <message>
   <location filename="../core/accuracy/names.py" />
   <source>Length of the outlines (m)</source>
   <translation>Longueur des contours (m)</translation>
  </message>
  <message>
   <location filename="../core/accuracy/names.py" />
   <source>Matched outlines (m)</source>
   <translation>Contours concordants (m)</translation>
  </message>
  <message>
   <location filename="../core/accuracy/names.py" />
   <source>False outlines (m)</source>
   <translation>Faux contours (m)</translation>
  </message>
  <message>
   <location filename="../core/accuracy/names.py" />
   <source>Boundary recall</source>
   <translation>Rappel des limites</translation>
  </message>
  <message>
   <location filename="../core/accuracy/names.py" />
   <source>Under-segmentation error (Neubert and Protzel)</source>
   <translation>Erreur de sous-segmentation (Neubert et Protzel)</translation>
  </message>
  <message>
   <location filename="../core/accuracy/names.py" />
   <source>Under-segmentation error (Gharibbafghi et al., Eq. 10)</source>
   <translation>Erreur de sous-segmentation (Gharibbafghi et al., éq. 10)</translation>
  </message>
  <message>
   <location filename="../core/accuracy/names.py" />
   <source>Achievable segmentation accuracy (ASA)</source>
   <translation>Précision de segmentation atteignable (ASA)</translation>
  </message>
  <message>
   <location filename="../core/accuracy/names.py" />
   <source>Boundary density</source>
   <translation>Densité des limites</translation>
  </message>
  <message>
   <location filename="../core/accuracy/names.py" />
   <source>Compactness of the shapes</source>
   <translation>Compacité des formes</translation>
  </message>
  <message>
   <location filename="../core/accuracy/names.py" />
   <source>IoU by area</source>
   <translation>IoU par surface</translation>
  </message>
  <message>
   <location filename="../core/accuracy/names.py" />
   <source>Completeness by area</source>
   <translation>Exhaustivité par surface</translation>
  </message>
  <message>
   <location filename="../core/accuracy/names.py" />
   <source>Correctness by area</source>
   <translation>Exactitude par surface</translation>
  </message>
  <message>
   <location filename="../core/accuracy/names.py" />
   <source>IoU by object</source>
   <translation>IoU par objet</translation>
  </message>
  <message>
   <location filename="../core/accuracy/names.py" />
   <source>Completeness by object</source>
   <translation>Exhaustivité par objet</translation>
  </message>
  <message>
   <location filename="../core/accuracy/names.py" />
   <source>Correctness by object</source>
   <translation>Exactitude par objet</translation>
  </message>
  <message>
   <location filename="../core/accuracy/names.py" />
   <source>Quality by object</source>
   <translation>Qualité par objet</translation>
  </message>
  <message>
   <location filename="../core/accuracy/names.py" />
   <source>Objects in the result</source>
   <translation>Objets dans le résultat</translation>
  </message>
  <message>
   <location filename="../core/accuracy/names.py" />
   <source>Objects in the reference</source>
   <translation>Objets dans la référence</translation>
  </message>
  <message>
   <location filename="../core/accuracy/names.py" />
   <source>'{name}' has no boundary in the area that is measured. Check that the layers overlap and that each has the right CRS.</source>
   <translation>« {name} » n’a aucune limite dans la zone mesurée. Vérifiez que les couches se superposent et que chacune a le bon SCR.</translation>
  </message>
  <message>
   <location filename="../core/accuracy/segments/assessment.py" />
   <source>Reading the layers</source>
   <translation>Lecture des couches</translation>
  </message>
  <message>
   <location filename="../core/accuracy/segments/assessment.py" />
   <source>No object overlaps the reference. Check the CRS of each layer.</source>
   <translation>Aucun objet ne recouvre la référence. Vérifiez le SCR de chaque couche.</translation>
  </message>
  <message>
   <location filename="../core/accuracy/segments/assessment.py" />
   <source>About {share:.0f} % of the reference is left out of the figures, because '{name}' has no segment or no data there.</source>
   <translation>Environ {share:.0f} % de la référence est exclue des chiffres, car « {name} » n’y a pas de segment ou pas de données.</translation>
  </message>
  <message>
   <location filename="../core/accuracy/segments/assessment.py" />
   <source>The layers are compared on {width} × {height} pixels of {size:.4g} m.</source>
   <translation>Les couches sont comparées sur {width} × {height} pixels de {size:.4g} m.</translation>
  </message>
  <message>
   <location filename="../core/accuracy/segments/assessment.py" />
   <source>'{name}' is taken as objects on a background.</source>
   <translation>La couche « {name} » est interprétée comme des objets sur un fond.</translation>
  </message>
  <message>
   <location filename="../core/accuracy/segments/assessment.py" />
   <source>'{name}' is taken as segments. Ground without a segment is left out.</source>
   <translation>La couche « {name} » est interprétée comme des segments. Les zones sans segment sont ignorées.</translation>
  </message>
  <message>
   <location filename="../core/accuracy/segments/assessment.py" />
   <source>The nodata of '{name}' is taken as background.</source>
   <translation>Les valeurs nodata de « {name} » sont interprétées comme le fond.</translation>
  </message>
  <message>
   <location filename="../core/accuracy/segments/assessment.py" />
   <source>'{name}' has no segment or object in the area that is measured. Check that the layers overlap and that each has the right CRS.</source>
   <translation>« {name} » n’a ni segment ni objet dans la zone mesurée. Vérifiez que les couches se superposent et que chacune a le bon SCR.</translation>
  </message>
  <message>
   <location filename="../core/accuracy/segments/assessment.py" />
   <source>A tolerance of {tolerance:g} m is {pixels:.0f} pixels. Enter at most {limit:.3g} m.</source>
   <translation>Une tolérance de {tolerance:g} m représente {pixels:.0f} pixels. Saisissez au plus {limit:.3g} m.</translation>
  </message>
  <message>
   <location filename="../core/accuracy/segments/assessment.py" />
   <source>A tolerance of {tolerance:g} m is less than a pixel, so only exact hits count.</source>
   <translation>Une tolérance de {tolerance:g} m est inférieure à un pixel : seules les coïncidences exactes comptent.</translation>
  </message>
  <message>
   <location filename="../core/accuracy/segments/gridding.py" />
   <source>The comparison would need {width} × {height} pixels. Choose a larger pixel size or an area of interest.</source>
   <translation>La comparaison demanderait {width} × {height} pixels. Choisissez une taille de pixel plus grande ou une zone d’intérêt.</translation>
  </message>
  <message>
   <location filename="../core/accuracy/segments/labels.py" />
   <source>The result and the reference have no valid pixel in common. Check that they overlap and that each has the right CRS.</source>
   <translation>Le résultat et la référence n’ont aucun pixel valide en commun. Vérifiez qu’ils se superposent et que chacun a le bon SCR.</translation>
  </message>
  <message>
   <location filename="../core/accuracy/segments/pairing.py" />
   <source>The layers do not overlap. Check that they show the same place and have the right CRS.</source>
   <translation>Les couches ne se superposent pas. Vérifiez qu’elles montrent le même lieu et qu’elles ont le bon SCR.</translation>
  </message>
  <message>
   <location filename="../core/accuracy/segments/report.py" />
   <source>Boundaries and areas</source>
   <translation>Limites et surfaces</translation>
  </message>
  <message>
   <location filename="../core/accuracy/segments/report.py" />
   <source>Recall is the share of the reference's boundary pixels within {tolerance:.4g} m of the result's. Ragged outlines raise it, so compare results of equal density. ASA is the share of pixels in the largest overlap of their segment with the reference. The under-segmentation errors grow as segments cross its boundaries.</source>
   <translation>Le rappel est la part des pixels de limite de la référence situés à moins de {tolerance:.4g} m de ceux du résultat. Des contours dentelés l’augmentent : comparez donc des résultats de même densité. L’ASA est la part des pixels corrects si chaque segment est attribué à sa région principale. Les erreurs de sous-segmentation augmentent lorsque les segments franchissent les limites de la référence.</translation>
  </message>
  <message>
   <location filename="../core/accuracy/segments/report.py" />
   <source>Boundary recall against tolerance</source>
   <translation>Rappel des limites selon la tolérance</translation>
  </message>
  <message>
   <location filename="../core/accuracy/segments/report.py" />
   <source>Tolerance (m)</source>
   <translation>Tolérance (m)</translation>
  </message>
  <message>
   <location filename="../core/accuracy/segments/report.py" />
   <source>An object counts as found, or as correct, if the other layer covers at least half of it. IoU by object is the mean over the reference objects, each with the object that fits it best.</source>
   <translation>Un objet compte comme trouvé, ou comme correct, si l’autre couche en couvre au moins la moitié. L’IoU par objet est la moyenne sur les objets de référence, chacun étant comparé à l’objet qui lui correspond le mieux.</translation>
  </message>
  <message>
   <location filename="../core/accuracy/sweep/report.py" />
   <source>It is circled in the plots. The balanced error adds up the reference that is missed, the ground that the outlines' buffer covers and, with a reference of polygons, the under-segmentation. It can exceed 100 %.</source>
   <translation>Il est entouré d’un cercle dans les graphiques. L’erreur globale additionne la référence manquée, la surface couverte par le tampon des contours et, avec une référence de polygones, la sous-segmentation. Elle peut dépasser 100 %.</translation>
  </message>
  <message>
   <location filename="../core/accuracy/sweep/report.py" />
   <source>Small and ragged superpixels omit less, but partly by chance.</source>
   <translation>Les superpixels petits et dentelés omettent moins, mais en partie par hasard.</translation>
  </message>
  <message>
   <location filename="../core/accuracy/sweep/report.py" />
   <source>All settings</source>
   <translation>Tous les réglages</translation>
  </message>
  <message>
   <location filename="../core/accuracy/sweep/report.py" />
   <source>Size (pixels)</source>
   <translation>Taille (pixels)</translation>
  </message>
  <message>
   <location filename="../core/accuracy/sweep/report.py" />
   <source>Size (m)</source>
   <translation>Taille (m)</translation>
  </message>
  <message>
   <location filename="../core/accuracy/sweep/report.py" />
   <source>compactness {value:g}</source>
   <translation>compacité {value:g}</translation>
  </message>
  <message>
   <location filename="../core/accuracy/sweep/report.py" />
   <source>Size {size:g} pixels</source>
   <translation>Taille {size:g} pixels</translation>
  </message>
  <message>
   <location filename="../core/accuracy/sweep/report.py" />
   <source>Size {size:g} m</source>
   <translation>Taille {size:g} m</translation>
  </message>
  <message>
   <location filename="../core/accuracy/sweep/report.py" />
   <source>{size:.0f} superpixels</source>
   <translation>{size:.0f} superpixels</translation>
  </message>
  <message>
   <location filename="../core/accuracy/sweep/report.py" />
   <source>{size}, {method}: balanced error {error:.1f} %, omission {omission:.1f} %.</source>
   <translation>{size}, {method} : erreur globale {error:.1f} %, omission {omission:.1f} %.</translation>
  </message>
  <message>
   <location filename="../core/accuracy/sweep/sweeping.py" />
   <source>No setting gives an outline near the reference. Choose smaller sizes or a wider buffer.</source>
   <translation>Aucun réglage ne donne de contour près de la référence. Choisissez des tailles plus petites ou un tampon plus large.</translation>
  </message>
  <message>
   <location filename="../core/accuracy/sweep/sweeping.py" />
   <source>That makes {count} settings; the limit is {limit}. Shorten the lists.</source>
   <translation>Cela fait {count} réglages ; la limite est de {limit}. Raccourcissez les listes.</translation>
  </message>
  <message>
   <location filename="../core/buildings/detection.py" />
   <source>Reading the surface model</source>
   <translation>Lecture du modèle de surface</translation>
  </message>
  <message>
   <location filename="../core/buildings/detection.py" />
   <source>Separating roofs from trees</source>
   <translation>Distinction des toits et des arbres</translation>
  </message>
  <message>
   <location filename="../core/buildings/detection.py" />
   <source>Segmenting the candidates</source>
   <translation>Segmentation des candidats</translation>
  </message>
  <message>
   <location filename="../core/buildings/detection.py" />
   <source>Closing holes</source>
   <translation>Fermeture des trous</translation>
  </message>
  <message>
   <location filename="../core/buildings/detection.py" />
   <source>No buildings were found.</source>
   <translation>Aucun bâtiment n'a été trouvé.</translation>
  </message>
  <message>
   <location filename="../core/buildings/detection.py" />
   <source>The image does not show the walls of the surface model, so it is hardly used. Check that the two lie on top of each other, and are of the same years.</source>
   <translation>L'image ne montre pas les murs du modèle de surface ; elle est donc à peine utilisée. Vérifiez que les deux se superposent et datent des mêmes années.</translation>
  </message>
  <message>
   <location filename="../core/buildings/detection.py" />
   <source>The image shows no walls where the surface model seems to have roofs. That is usual on rock and water. If there are buildings, check that the two lie on top of each other.</source>
   <translation>L'image ne montre pas de murs là où le modèle de surface semble avoir des toits. C'est habituel sur la roche et l'eau. S'il y a des bâtiments, vérifiez que les deux se superposent.</translation>
  </message>
  <message>
   <location filename="../core/buildings/detection.py" />
   <source>The outlines follow the walls in the surface model.</source>
   <translation>Les contours suivent les murs du modèle de surface.</translation>
  </message>
  <message>
   <location filename="../core/buildings/detection.py" />
   <source>The surface model has soft walls, so the outlines follow the image.</source>
   <translation>Les murs du modèle de surface sont flous : les contours suivent donc l'image.</translation>
  </message>
  <message>
   <location filename="../core/buildings/detection.py" />
   <source>The surface model has soft walls. Without an image, outlines will be coarse and some roofs may be missed. Choose an image if you have one.</source>
   <translation>Les murs du modèle de surface sont flous. Sans image, les contours seront grossiers et des toits peuvent manquer. Choisissez une image si vous en avez une.</translation>
  </message>
  <message>
   <location filename="../core/buildings/detection.py" />
   <source>All candidates ({count}) were rejected because their confidence is low or they lie in voids of the surface model. The output 'Rough mask' shows them.</source>
   <translation>Tous les candidats ({count}) ont été écartés, car leur confiance est faible ou ils sont situés dans des trous du modèle de surface. La sortie « Masque grossier » les montre.</translation>
  </message>
  <message>
   <location filename="../core/buildings/detection.py" />
   <source>All candidates ({count}) are smaller than {area:g} m². Lower the smallest building, or check the pixel size.</source>
   <translation>Tous les candidats ({count}) font moins de {area:g} m². Réduisez le plus petit bâtiment ou vérifiez la taille des pixels.</translation>
  </message>
  <message>
   <location filename="../core/buildings/detection.py" />
   <source>All candidates were removed as too narrow or too unlikely to be roofs. The output 'Rough mask' shows them.</source>
   <translation>Tous les candidats ont été écartés, car ils sont trop étroits ou ne sont probablement pas des toits. La sortie « Masque grossier » les montre.</translation>
  </message>
  <message>
   <location filename="../core/buildings/detection.py" />
   <source>All that stands above the ground was taken for trees, rock or heaps. If there are buildings, check the order of the bands, the unit of the heights and any thresholds that you set, or raise the highest roughness.</source>
   <translation>Tout ce qui dépasse du sol a été pris pour des arbres, des rochers ou des tas. S'il y a des bâtiments, vérifiez l'ordre des bandes, l'unité des hauteurs et les seuils que vous avez fixés, ou augmentez la rugosité maximale.</translation>
  </message>
  <message>
   <location filename="../core/buildings/detection.py" />
   <source>Nothing stands {height:g} m above the ground. Check that the surface model is not a terrain model, and the unit of its heights, or lower the lowest building.</source>
   <translation>Rien ne dépasse le sol de {height:g} m. Vérifiez que le modèle de surface n'est pas un modèle de terrain, ainsi que l'unité de ses hauteurs, ou abaissez le bâtiment le plus bas.</translation>
  </message>
  <message>
   <location filename="../core/buildings/detection.py" />
   <source>Filling the voids</source>
   <translation>Comblement des trous</translation>
  </message>
  <message>
   <location filename="../core/buildings/detection.py" />
   <source>Finding the ground</source>
   <translation>Recherche du sol</translation>
  </message>
  <message>
   <location filename="../core/buildings/site.py" />
   <source>Pixels of {size:.3g} m are too coarse for small buildings and exact outlines. Use an image and heights of 1 m or finer.</source>
   <translation>Des pixels de {size:.3g} m sont trop grossiers pour les petits bâtiments et des contours exacts. Utilisez une image et des hauteurs avec des pixels de 1 m ou moins.</translation>
  </message>
  <message>
   <location filename="../core/buildings/site.py" />
   <source>On open ground, the surface model lies at {offset:+.1f} m from '{name}'. The terrain is shifted to meet it. Check the datum of both.</source>
   <translation>En terrain découvert, le modèle de surface s’écarte de {offset:+.1f} m de « {name} ». Le terrain est décalé pour le rejoindre. Vérifiez la référence altimétrique des deux.</translation>
  </message>
  <message>
   <location filename="../core/buildings/site.py" />
   <source>The ground seems to lie at {height:.1f} m instead of 0. Check that the height models have the same unit and datum, and which of them is an nDSM.</source>
   <translation>Le sol semble se trouver à {height:.1f} m au lieu de 0. Vérifiez que les modèles d’élévation ont la même unité et la même référence altimétrique, et lequel d’entre eux est un MNH.</translation>
  </message>
  <message>
   <location filename="../core/buildings/site.py" />
   <source>'{name}' covers only {share:.0f} % of the image.</source>
   <translation>« {name} » ne couvre que {share:.0f} % de l’image.</translation>
  </message>
  <message>
   <location filename="../core/classes/classifying.py" />
   <source>All usable examples in '{name}' have the class '{value}'. Add examples of at least one more class on the image, such as 'other' for all the rest.</source>
   <translation>Tous les exemples utilisables de « {name} » ont la classe « {value} ». Ajoutez sur l’image des exemples d’au moins une autre classe, par exemple « autre » pour tout le reste.</translation>
  </message>
  <message>
   <location filename="../core/classes/classifying.py" />
   <source>The examples in '{name}' have {count} classes; the limit is {limit}. Choose the field that holds the classes, not an id or a measurement.</source>
   <translation>Les exemples de « {name} » ont {count} classes ; la limite est de {limit}. Choisissez le champ des classes, pas un identifiant ni une mesure.</translation>
  </message>
  <message>
   <location filename="../core/classes/classifying.py" />
   <source>Placing the examples</source>
   <translation>Placement des exemples</translation>
  </message>
  <message>
   <location filename="../core/classes/classifying.py" />
   <source>Learning from the examples</source>
   <translation>Apprentissage sur les exemples</translation>
  </message>
  <message>
   <location filename="../core/classes/classifying.py" />
   <source>Classifying</source>
   <translation>Classification en cours</translation>
  </message>
  <message>
   <location filename="../core/classes/classifying.py" />
   <source>Checking the accuracy</source>
   <translation>Contrôle de la précision</translation>
  </message>
  <message>
   <location filename="../core/classes/classifying.py" />
   <source>The overall accuracy is only {share:.0f} %. Add examples all over the image, or join the classes that the report shows as confused.</source>
   <translation>La précision globale n’est que de {share:.0f} %. Ajoutez des exemples sur toute l’image, ou regroupez les classes que le rapport montre confondues.</translation>
  </message>
  <message>
   <location filename="../core/classes/classifying.py" />
   <source>At least {share:.0f} % of the image has no height, and is taken as flat. Give examples there too, or fill the surface model first.</source>
   <translation>Au moins {share:.0f} % de l’image n’a pas de hauteur et passe pour plat. Donnez-y aussi des exemples, ou comblez d’abord le modèle de surface.</translation>
  </message>
  <message>
   <location filename="../core/classes/classifying.py" />
   <source>{count} of the {total} points or polygons in '{name}' lie off the image or on no segment, and are not used.</source>
   <translation>{count} des {total} points ou polygones de « {name} » sont hors de l’image ou de tout segment, et ne sont pas utilisés.</translation>
  </message>
  <message>
   <location filename="../core/classes/classifying.py" />
   <source>These classes have no example on the image, and are not mapped: {names}.</source>
   <translation>Ces classes n’ont aucun exemple sur l’image et ne sont pas cartographiées : {names}.</translation>
  </message>
  <message>
   <location filename="../core/classes/classifying.py" />
   <source>{count} segments hold examples of several classes, and count for each. Move those examples away from boundaries, or use smaller segments.</source>
   <translation>{count} segments contiennent des exemples de plusieurs classes et comptent pour chacune. Éloignez ces exemples des limites, ou utilisez des segments plus petits.</translation>
  </message>
  <message>
   <location filename="../core/classes/classifying.py" />
   <source>These classes have examples in very few segments, and will often be missed: {names}. Aim for 20 to 30 of each, all over the image.</source>
   <translation>Ces classes ont des exemples dans très peu de segments et seront souvent manquées : {names}. Visez 20 à 30 par classe, sur toute l’image.</translation>
  </message>
  <message>
   <location filename="../core/classes/classifying.py" />
   <source>These classes of '{name}' have no examples, and count as errors: {names}.</source>
   <translation>Ces classes de « {name} » n’ont pas d’exemples et comptent comme erreurs : {names}.</translation>
  </message>
  <message>
   <location filename="../core/classes/classifying.py" />
   <source>{share:.0f} % of '{name}' lies in segments that are examples too, so the accuracy is overstated. Validate in other places.</source>
   <translation>{share:.0f} % de « {name} » se trouve dans des segments qui sont aussi des exemples ; la précision est donc surestimée. Validez ailleurs.</translation>
  </message>
  <message>
   <location filename="../core/classes/clustering.py" />
   <source>Clustering</source>
   <translation>Regroupement des pixels</translation>
  </message>
  <message>
   <location filename="../core/classes/clustering.py" />
   <source>The types blend into each other, so their borders are rather arbitrary. Try fewer types, larger segments or another distance.</source>
   <translation>Les types se fondent les uns dans les autres ; leurs limites sont donc assez arbitraires. Essayez moins de types, des segments plus grands ou une autre distance.</translation>
  </message>
  <message>
   <location filename="../core/classes/clustering.py" />
   <source>Type {number}</source>
   <translation>Type {number}</translation>
  </message>
  <message>
   <location filename="../core/classes/clustering.py" />
   <source>shares</source>
   <translation>les parts</translation>
  </message>
  <message>
   <location filename="../core/classes/clustering.py" />
   <source>All segments are alike, or there is only one, so they cannot be grouped. Use smaller segments, other bands or another distance.</source>
   <translation>Tous les segments sont semblables, ou il n’y en a qu’un : impossible de les regrouper. Utilisez des segments plus petits, d’autres bandes ou une autre distance.</translation>
  </message>
  <message>
   <location filename="../core/classes/clustering.py" />
   <source>Only {count} types were found, as many segments have equal values.</source>
   <translation>Seuls {count} types ont été trouvés, car de nombreux segments ont des valeurs identiques.</translation>
  </message>
  <message>
   <location filename="../core/classes/describing.py" />
   <source>A percentile is out of range. Enter numbers from 0 to 100.</source>
   <translation>Un centile est hors limites. Saisissez des nombres de 0 à 100.</translation>
  </message>
  <message>
   <location filename="../core/classes/describing.py" />
   <source>Number of pixels</source>
   <translation>Nombre de pixels</translation>
  </message>
  <message>
   <location filename="../core/classes/describing.py" />
   <source>Perimeter (m)</source>
   <translation>Périmètre (m)</translation>
  </message>
  <message>
   <location filename="../core/classes/describing.py" />
   <source>Elongation</source>
   <translation>Allongement</translation>
  </message>
  <message>
   <location filename="../core/classes/describing.py" />
   <source>Missing share of {band}</source>
   <translation>Part manquante de {band}</translation>
  </message>
  <message>
   <location filename="../core/classes/describing.py" />
   <source>Minimum of {band}</source>
   <translation>Minimum de {band}</translation>
  </message>
  <message>
   <location filename="../core/classes/describing.py" />
   <source>Maximum of {band}</source>
   <translation>Maximum de {band}</translation>
  </message>
  <message>
   <location filename="../core/classes/describing.py" />
   <source>Sum of {band}</source>
   <translation>Somme de {band}</translation>
  </message>
  <message>
   <location filename="../core/classes/describing.py" />
   <source>Percentile {rank} of {band}</source>
   <translation>Centile {rank} de {band}</translation>
  </message>
  <message>
   <location filename="../core/classes/describing.py" />
   <source>Texture of {band}</source>
   <translation>Texture de {band}</translation>
  </message>
  <message>
   <location filename="../core/classes/describing.py" />
   <source>Surroundings in {band}</source>
   <translation>Voisinage dans {band}</translation>
  </message>
  <message>
   <location filename="../core/classes/describing.py" />
   <source>Commonest class</source>
   <translation>Classe majoritaire</translation>
  </message>
  <message>
   <location filename="../core/classes/describing.py" />
   <source>Share of the commonest class</source>
   <translation>Part de la classe majoritaire</translation>
  </message>
  <message>
   <location filename="../core/classes/describing.py" />
   <source>Share of {name} ({code})</source>
   <translation>Part de {name} ({code})</translation>
  </message>
  <message>
   <location filename="../core/classes/describing.py" />
   <source>The raster does not hold classes, which are at most {limit} whole numbers. Treat its values as measurements, or choose another band.</source>
   <translation>Le raster ne contient pas de classes, soit au plus {limit} nombres entiers. Traitez ses valeurs comme des mesures, ou choisissez une autre bande.</translation>
  </message>
  <message>
   <location filename="../core/classes/describing.py" />
   <source>NDVI needs a red and a near-infrared band. Choose both, among those in use.</source>
   <translation>Le NDVI demande une bande rouge et une bande proche infrarouge. Choisissez les deux parmi celles utilisées.</translation>
  </message>
  <message>
   <location filename="../core/classes/describing.py" />
   <source>No NDVI: the red or the near-infrared band is not known.</source>
   <translation>Pas de NDVI : la bande rouge ou proche infrarouge est inconnue.</translation>
  </message>
  <message>
   <location filename="../core/classes/describing.py" />
   <source>NDVI is from band {nir} as near infrared and band {red} as red.</source>
   <translation>Le NDVI utilise la bande {nir} comme proche infrarouge et la bande {red} comme rouge.</translation>
  </message>
  <message>
   <location filename="../core/classes/describing.py" />
   <source>That is a guess. To confirm or correct it, choose both bands.</source>
   <translation>C'est une supposition. Pour la confirmer ou la corriger, choisissez les deux bandes.</translation>
  </message>
  <message>
   <location filename="../core/classes/features.py" />
   <source>band {number}</source>
   <translation>bande {number}</translation>
  </message>
  <message>
   <location filename="../core/classes/features.py" />
   <source>Share of the brightness</source>
   <translation>Part de la luminosité</translation>
  </message>
  <message>
   <location filename="../core/classes/features.py" />
   <source>Standard deviation</source>
   <translation>Écart-type</translation>
  </message>
  <message>
   <location filename="../core/classes/features.py" />
   <source>Surroundings, {reach}</source>
   <translation>Voisinage, {reach}</translation>
  </message>
  <message>
   <location filename="../core/classes/features.py" />
   <source>Similar surroundings, {reach}</source>
   <translation>Voisinage semblable, {reach}</translation>
  </message>
  <message>
   <location filename="../core/classes/features.py" />
   <source>Contrast to the surroundings, {reach}</source>
   <translation>Contraste avec le voisinage, {reach}</translation>
  </message>
  <message>
   <location filename="../core/classes/features.py" />
   <source>Height</source>
   <translation>Hauteur</translation>
  </message>
  <message>
   <location filename="../core/classes/features.py" />
   <source>Above the lowest ground, {reach}</source>
   <translation>Au-dessus du sol le plus bas, {reach}</translation>
  </message>
  <message>
   <location filename="../core/classes/reports.py" />
   <source>Area with a confidence below 0.5</source>
   <translation>Surface de confiance inférieure à 0,5</translation>
  </message>
  <message>
   <location filename="../core/classes/reports.py" />
   <source>Raster value</source>
   <translation>Valeur du raster</translation>
  </message>
  <message>
   <location filename="../core/classes/reports.py" />
   <source>Example segments</source>
   <translation>Segments d’exemple</translation>
  </message>
  <message>
   <location filename="../core/classes/reports.py" />
   <source>Classification</source>
   <translation>Classification</translation>
  </message>
  <message>
   <location filename="../core/classes/reports.py" />
   <source>Mean confidence</source>
   <translation>Confiance moyenne</translation>
  </message>
  <message>
   <location filename="../core/classes/reports.py" />
   <source>To improve the map, add examples at the doubtful places and wherever you see a wrong class, and run the tool again.</source>
   <translation>Pour améliorer la carte, ajoutez des exemples aux endroits douteux et là où la classe est fausse, puis relancez l’outil.</translation>
  </message>
  <message>
   <location filename="../core/classes/reports.py" />
   <source>Settings</source>
   <translation>Réglages</translation>
  </message>
  <message>
   <location filename="../core/classes/reports.py" />
   <source>Types</source>
   <translation>Types</translation>
  </message>
  <message>
   <location filename="../core/classes/reports.py" />
   <source>Types of segments</source>
   <translation>Types de segments</translation>
  </message>
  <message>
   <location filename="../core/classes/reports.py" />
   <source>Profiles</source>
   <translation>Profils</translation>
  </message>
  <message>
   <location filename="../core/classes/reports.py" />
   <source>The silhouette is near 1 if segments lie much nearer to their own type's centre than to the next, and near 0 if the types blend.</source>
   <translation>La silhouette est proche de 1 si les segments sont bien plus près du centre de leur type que du suivant, et proche de 0 si les types se confondent.</translation>
  </message>
  <message>
   <location filename="../core/classes/reports.py" />
   <source>Each type's mean, and the range of the middle half of its segments.</source>
   <translation>La moyenne de chaque type, et l’étendue de la moitié centrale de ses segments.</translation>
  </message>
  <message>
   <location filename="../core/classes/reports.py" />
   <source>Name</source>
   <translation>Nom</translation>
  </message>
  <message>
   <location filename="../core/classes/reports.py" />
   <source>Compared on</source>
   <translation>Comparaison sur</translation>
  </message>
  <message>
   <location filename="../core/classes/reports.py" />
   <source>From the validation layer. A point counts once, and a polygon once for each pixel.</source>
   <translation>D’après la couche de validation. Un point compte une fois, un polygone une fois par pixel.</translation>
  </message>
  <message>
   <location filename="../core/classes/reports.py" />
   <source>Spatial cross-validation: each class's examples were divided into up to five groups by location, and each group was classified from the others. The counts are segments. The figures estimate the accuracy away from the examples, on equally clear ground.</source>
   <translation>Validation croisée spatiale : les exemples de chaque classe ont été répartis en cinq groupes au plus selon leur position, et chaque groupe a été classé à partir des autres. Les effectifs sont des segments. Les chiffres estiment la précision loin des exemples, sur un terrain aussi net.</translation>
  </message>
  <message>
   <location filename="../core/classes/reports.py" />
   <source>Not checked, as they have too few examples: {names}.</source>
   <translation>Non vérifiées, car elles ont trop peu d’exemples : {names}.</translation>
  </message>
  <message>
   <location filename="../core/classes/reports.py" />
   <source>True class ↓ Mapped as →</source>
   <translation>Classe réelle ↓ Cartographiée comme →</translation>
  </message>
  <message>
   <location filename="../core/classes/reports.py" />
   <source>Producer's accuracy</source>
   <translation>Précision du producteur</translation>
  </message>
  <message>
   <location filename="../core/classes/reports.py" />
   <source>User's accuracy</source>
   <translation>Précision de l’utilisateur</translation>
  </message>
  <message>
   <location filename="../core/classes/reports.py" />
   <source>Feature importance</source>
   <translation>Importance des caractéristiques</translation>
  </message>
  <message>
   <location filename="../core/classes/reports.py" />
   <source>Each value is a share of the trees' total decrease in impurity.</source>
   <translation>Chaque valeur est une part de la diminution totale de l’impureté dans les arbres.</translation>
  </message>
  <message>
   <location filename="../core/classes/reports.py" />
   <source>Strongest features</source>
   <translation>Caractéristiques principales</translation>
  </message>
  <message>
   <location filename="../core/classes/reports.py" />
   <source>By band</source>
   <translation>Par bande</translation>
  </message>
  <message>
   <location filename="../core/classes/reports.py" />
   <source>Map</source>
   <translation>Carte</translation>
  </message>
  <message>
   <location filename="../core/classes/reports.py" />
   <source>Area (ha)</source>
   <translation>Surface (ha)</translation>
  </message>
  <message>
   <location filename="../core/classes/reports.py" />
   <source>Share</source>
   <translation>Part</translation>
  </message>
  <message>
   <location filename="../core/classes/segmenting.py" />
   <source>Made {count} segments.</source>
   <translation>{count} segments ont été créés.</translation>
  </message>
  <message>
   <location filename="../core/digitizing/imagery.py" />
   <source>Cannot read '{name}' at this zoom: {reason}. Zoom in.</source>
   <translation>Impossible de lire « {name} » à ce zoom : {reason}. Zoomez.</translation>
  </message>
  <message>
   <location filename="../core/digitizing/imagery.py" />
   <source>'{name}' sent no picture of this view. Check the connection, or zoom out.</source>
   <translation>« {name} » n’a envoyé aucune image de cette vue. Vérifiez la connexion ou dézoomez.</translation>
  </message>
  <message>
   <location filename="../core/digitizing/view_hierarchy.py" />
   <source>{reason} Heights are not used here.</source>
   <translation>{reason} Les hauteurs ne sont pas utilisées ici.</translation>
  </message>
  <message>
   <location filename="../core/engine/clustering.py" />
   <source>{passes} of at most {limit} iterations. Mean movement of the centres, in per cent of the spacing: {movements}.</source>
   <translation>{passes} itérations sur {limit} au maximum. Déplacement moyen des centres, en pourcentage de l’espacement : {movements}.</translation>
  </message>
  <message>
   <location filename="../core/engine/distance_features.py" />
   <source>{bands} bands do not make {variables} series of equal length with at least two dates each. Check the bands and the variables per date.</source>
   <translation>{bands} bandes ne forment pas {variables} séries de même longueur d’au moins deux dates chacune. Vérifiez les bandes et les variables par date.</translation>
  </message>
  <message>
   <location filename="../core/engine/distance_features.py" />
   <source>The distance '{distance}' compares several bands, but only one is in use. For a map of classes, run 'Land-cover composition' first; otherwise choose Euclidean.</source>
   <translation>La distance « {distance} » compare plusieurs bandes, mais une seule est utilisée. Pour une carte de classes, lancez d’abord « Composition de l’occupation du sol » ; sinon, choisissez Euclidienne.</translation>
  </message>
  <message>
   <location filename="../core/engine/distance_features.py" />
   <source>These bands vary far more than the others, as if in other units, and will decide alone: {bands}. Leave them out, or choose Euclidean.</source>
   <translation>Ces bandes varient bien plus que les autres, comme dans d’autres unités, et décideront seules : {bands}. Excluez-les, ou choisissez la distance euclidienne.</translation>
  </message>
  <message>
   <location filename="../core/engine/distance_features.py" />
   <source>This band scaling does not suit the distance '{distance}'. Set 'Band scaling' to automatic.</source>
   <translation>Cette mise à l’échelle des bandes ne convient pas à la distance « {distance} ». Réglez « Mise à l’échelle des bandes » sur « Automatique ».</translation>
  </message>
  <message>
   <location filename="../core/engine/distance_features.py" />
   <source>the raster's own values</source>
   <translation>les valeurs d’origine du raster</translation>
  </message>
  <message>
   <location filename="../core/engine/distance_features.py" />
   <source>The distance '{distance}' fails on this raster's pixels, or gives a negative or undefined value. Check it for zeros and for {bands} bands.</source>
   <translation>La distance « {distance} » échoue sur les pixels de ce raster, ou donne une valeur négative ou indéfinie. Vérifiez son comportement avec des zéros et avec {bands} bandes.</translation>
  </message>
  <message>
   <location filename="../core/engine/distance_features.py" />
   <source>standardised values</source>
   <translation>les valeurs standardisées</translation>
  </message>
  <message>
   <location filename="../core/engine/distance_features.py" />
   <source>The distance '{distance}' needs values of 0 or more, but the raster goes down to {lowest:.4g}. If that marks missing data, set it as nodata in the layer's properties; otherwise choose Euclidean, Manhattan or dynamic time warping.</source>
   <translation>La distance « {distance} » demande des valeurs positives ou nulles, mais le raster descend jusqu’à {lowest:.4g}. Si cette valeur indique des données manquantes, déclarez-la comme nodata dans les propriétés de la couche ; sinon, choisissez Euclidienne, Manhattan ou Déformation temporelle dynamique (DTW).</translation>
  </message>
  <message>
   <location filename="../core/engine/distance_features.py" />
   <source>The bands do not sum to one, so each pixel is divided by its sum.</source>
   <translation>La somme des bandes ne vaut pas un : chaque pixel est donc divisé par sa somme.</translation>
  </message>
  <message>
   <location filename="../core/engine/distances/catalogue.py" />
   <source>Euclidean</source>
   <translation>Euclidienne</translation>
  </message>
  <message>
   <location filename="../core/engine/distances/catalogue.py" />
   <source>Manhattan</source>
   <translation>Manhattan</translation>
  </message>
  <message>
   <location filename="../core/engine/distances/catalogue.py" />
   <source>Jensen-Shannon</source>
   <translation>Jensen-Shannon</translation>
  </message>
  <message>
   <location filename="../core/engine/distances/catalogue.py" />
   <source>Dynamic time warping</source>
   <translation>Déformation temporelle dynamique (DTW)</translation>
  </message>
  <message>
   <location filename="../core/engine/distances/catalogue.py" />
   <source>Earth mover's</source>
   <translation>Distance du terrassier (EMD)</translation>
  </message>
  <message>
   <location filename="../core/engine/distances/catalogue.py" />
   <source>Spectral angle</source>
   <translation>Angle spectral</translation>
  </message>
  <message>
   <location filename="../core/engine/distances/catalogue.py" />
   <source>Hellinger</source>
   <translation>Hellinger</translation>
  </message>
  <message>
   <location filename="../core/engine/distances/catalogue.py" />
   <source>Bray-Curtis</source>
   <translation>Bray-Curtis</translation>
  </message>
  <message>
   <location filename="../core/engine/distances/catalogue.py" />
   <source>Canberra</source>
   <translation>Canberra</translation>
  </message>
  <message>
   <location filename="../core/engine/distances/catalogue.py" />
   <source>Chebyshev</source>
   <translation>Tchebychev</translation>
  </message>
  <message>
   <location filename="../core/engine/distances/compiling.py" />
   <source>Give the distance a name.</source>
   <translation>Donnez un nom à la distance.</translation>
  </message>
  <message>
   <location filename="../core/engine/distances/compiling.py" />
   <source>'values' must be one of: {choices}.</source>
   <translation>« values » doit valoir l’un des choix suivants : {choices}.</translation>
  </message>
  <message>
   <location filename="../core/engine/distances/compiling.py" />
   <source>The distance '{name}' cannot be compiled. Write it as a function of two arrays that returns a number, with only loops, arithmetic, math and NumPy. Numba says: {reason}</source>
   <translation>La distance « {name} » ne peut pas être compilée. Écrivez-la comme une fonction de deux tableaux qui renvoie un nombre, avec uniquement des boucles, de l’arithmétique, math et NumPy. Numba indique : {reason}</translation>
  </message>
  <message>
   <location filename="../core/engine/features.py" />
   <source>These bands vary far more than the others, as if in other units: {bands}. So that they do not decide alone, all bands are standardised.</source>
   <translation>Ces bandes varient bien plus que les autres, comme dans d’autres unités : {bands}. Pour qu’elles ne décident pas seules, toutes les bandes sont standardisées.</translation>
  </message>
  <message>
   <location filename="../core/engine/features.py" />
   <source>CIELAB needs three bands, but {count} are in use. Choose red, green and blue under 'Bands', or another band scaling.</source>
   <translation>CIELAB demande trois bandes, mais le nombre de bandes utilisées est de {count}. Choisissez le rouge, le vert et le bleu dans « Bandes », ou une autre mise à l’échelle des bandes.</translation>
  </message>
  <message>
   <location filename="../core/engine/point_seeds.py" />
   <source>No seed point lies on a valid pixel of the image. Check that the layers overlap and that each has the right CRS.</source>
   <translation>Aucun point germe ne se trouve sur un pixel valide de l’image. Vérifiez que les couches se superposent et que chacune a le bon SCR.</translation>
  </message>
  <message>
   <location filename="../core/engine/point_seeds.py" />
   <source>Skipped {count} seed points that lie outside the valid pixels or share a pixel with another.</source>
   <translation>{count} points germes, situés hors des pixels valides ou sur le même pixel qu’un autre, ont été ignorés.</translation>
  </message>
  <message>
   <location filename="../core/engine/seeds.py" />
   <source>Cannot make {count:g} superpixels from {pixels} valid pixels. Ask for a number from 1 to {pixels}.</source>
   <translation>Impossible de créer {count:g} superpixels à partir de {pixels} pixels valides. Demandez un nombre entre 1 et {pixels}.</translation>
  </message>
  <message>
   <location filename="../core/engine/seeds.py" />
   <source>That would make about {count} superpixels; the limit is {limit}. Choose a larger size or a smaller area. For the superpixels of a whole country, use geoslic.mosaic.superpixels in Python.</source>
   <translation>Cela ferait environ {count} superpixels ; la limite est de {limit}. Choisissez une taille plus grande ou une zone plus petite. Pour les superpixels d’un pays entier, utilisez geoslic.mosaic.superpixels en Python.</translation>
  </message>
  <message>
   <location filename="../core/engine/segment.py" />
   <source>Estimated compactness: {value:.4g}</source>
   <translation>Compacité estimée : {value:.4g}</translation>
  </message>
  <message>
   <location filename="../core/engine/segment.py" />
   <source>Sampling the image</source>
   <translation>Échantillonnage de l’image</translation>
  </message>
  <message>
   <location filename="../core/engine/segment.py" />
   <source>Connecting the segments</source>
   <translation>Mise en continuité des segments</translation>
  </message>
  <message>
   <location filename="../core/engine/segment.py" />
   <source>Refining the boundaries</source>
   <translation>Affinage des limites</translation>
  </message>
  <message>
   <location filename="../core/engine/sizing.py" />
   <source>At {size:.3g} pixels ({metres:.0f} m), the superpixels are larger than most things in this image, and will mix them. Try a size of {better} pixels.</source>
   <translation>À {size:.3g} pixels ({metres:.0f} m), les superpixels sont plus grands que la plupart des objets de cette image et les mélangeront. Essayez une taille de {better} pixels.</translation>
  </message>
  <message>
   <location filename="../core/engine/sizing.py" />
   <source>A size of {size:g} m is smaller than a pixel or larger than the image. Choose a size from {least:.4g} to {most:.6g} m, or check the size unit.</source>
   <translation>Une taille de {size:g} m est plus petite qu’un pixel ou plus grande que l’image. Choisissez une taille entre {least:.4g} et {most:.6g} m, ou vérifiez l’unité de la taille.</translation>
  </message>
  <message>
   <location filename="../core/engine/sizing.py" />
   <source>A size of {size:g} pixels is smaller than a pixel or larger than the image. Choose a size from {least:.4g} to {most:.6g}, or check the size unit.</source>
   <translation>Une taille de {size:g} pixels est plus petite qu’un pixel ou plus grande que l’image. Choisissez une taille entre {least:.4g} et {most:.6g}, ou vérifiez l’unité de la taille.</translation>
  </message>
  <message>
   <location filename="../core/files/databases.py" />
   <source>The format does not allow '{table}' as a layer's name. Choose another.</source>
   <translation>Le format n’autorise pas « {table} » comme nom de couche. Choisissez-en un autre.</translation>
  </message>
  <message>
   <location filename="../core/files/databases.py" />
   <source>That is a folder. Choose a file name.</source>
   <translation>C’est un dossier. Choisissez un nom de fichier.</translation>
  </message>
  <message>
   <location filename="../core/files/databases.py" />
   <source>That name belongs to a raster in it, or to another table. Choose another.</source>
   <translation>Ce nom est celui d’un raster ou d’une autre table du fichier. Choisissez-en un autre.</translation>
  </message>
  <message>
   <location filename="../core/files/databases.py" />
   <source>not enough free space</source>
   <translation>espace libre insuffisant</translation>
  </message>
  <message>
   <location filename="../core/files/databases.py" />
   <source>Waiting for '{name}', which is in use.</source>
   <translation>En attente de « {name} », en cours d’utilisation.</translation>
  </message>
  <message>
   <location filename="../core/files/databases.py" />
   <source>Some of '{name}' is still in its -wal file. Keep the two together, and check that the disk has free space.</source>
   <translation>Une partie de « {name} » est encore dans son fichier -wal. Gardez les deux ensemble et vérifiez l’espace libre sur le disque.</translation>
  </message>
  <message>
   <location filename="../core/files/databases.py" />
   <source>the file is incomplete</source>
   <translation>le fichier est incomplet</translation>
  </message>
  <message>
   <location filename="../core/files/databases.py" />
   <source>It is no GeoPackage or SQLite file, or it is damaged. Choose another file.</source>
   <translation>Ce n’est pas un fichier GeoPackage ou SQLite, ou il est endommagé. Choisissez un autre fichier.</translation>
  </message>
  <message>
   <location filename="../core/files/escaping.py" />
   <source>KML cannot hold {characters}, which is in the text {text}. Remove it from the input, or choose another format, such as GeoPackage.</source>
   <translation>KML ne peut pas contenir {characters}, présent dans le texte {text}. Supprimez-le de l’entrée ou choisissez un autre format, comme GeoPackage.</translation>
  </message>
  <message>
   <location filename="../core/files/failures.py" />
   <source>It or its folder is write-protected. Choose another place.</source>
   <translation>Le fichier ou son dossier est protégé en écriture. Choisissez un autre emplacement.</translation>
  </message>
  <message>
   <location filename="../core/files/failures.py" />
   <source>A part of its path is a file, not a folder. Choose another.</source>
   <translation>Une partie du chemin est un fichier et non un dossier. Choisissez-en un autre.</translation>
  </message>
  <message>
   <location filename="../core/files/failures.py" />
   <source>That path is too long or not valid. Choose another.</source>
   <translation>Ce chemin est trop long ou non valide. Choisissez-en un autre.</translation>
  </message>
  <message>
   <location filename="../core/files/failures.py" />
   <source>The disk has too little free space for it. Free some, or choose another disk.</source>
   <translation>L’espace libre sur le disque ne suffit pas. Libérez de la place ou choisissez un autre disque.</translation>
  </message>
  <message>
   <location filename="../core/files/failures.py" />
   <source>Check that the disk is still connected and has free space, or choose another.</source>
   <translation>Vérifiez que le disque est toujours connecté et qu’il y reste de la place, ou choisissez-en un autre.</translation>
  </message>
  <message>
   <location filename="../core/files/failures.py" />
   <source>Choose another format or another destination.</source>
   <translation>Choisissez un autre format ou une autre destination.</translation>
  </message>
  <message>
   <location filename="../core/files/failures.py" />
   <source>Cannot write '{name}': {reason}. {remedy}</source>
   <translation>Impossible d’écrire « {name} » : {reason}. {remedy}</translation>
  </message>
  <message>
   <location filename="../core/files/failures.py" />
   <source>It is in use by QGIS or another program. Remove its layer from the project, end any editing or close that program; or choose another name.</source>
   <translation>Le fichier est utilisé par QGIS ou un autre programme. Retirez sa couche du projet, terminez l’édition ou fermez ce programme ; ou choisissez un autre nom.</translation>
  </message>
  <message>
   <location filename="../core/files/failures.py" />
   <source>Cannot write '{name}'. {why}</source>
   <translation>Impossible d’écrire « {name} ». {why}</translation>
  </message>
  <message>
   <location filename="../core/files/places.py" />
   <source>'{name}' is already an input or another output of this run, and would be overwritten. Choose another file name.</source>
   <translation>« {name} » est déjà une entrée ou une autre sortie de ce traitement, et serait écrasé. Choisissez un autre nom de fichier.</translation>
  </message>
  <message>
   <location filename="../core/files/places.py" />
   <source>'{name}' is being edited in the project, and would be replaced. End the editing, or choose another name.</source>
   <translation>« {name} » est en cours d’édition dans le projet, et serait remplacé. Terminez l’édition, ou choisissez un autre nom.</translation>
  </message>
  <message>
   <location filename="../core/files/publishing.py" />
   <source>Saving the layer</source>
   <translation>Enregistrement de la couche</translation>
  </message>
  <message>
   <location filename="../core/geometry/plane.py" />
   <source>The features spread over more than 2500 km, too far to measure on one plane. Check their CRS, or take one region at a time.</source>
   <translation>Les entités s’étendent sur plus de 2500 km, ce qui est trop pour mesurer dans un seul plan. Vérifiez leur SCR, ou traitez une région à la fois.</translation>
  </message>
  <message>
   <location filename="../core/geometry/plane.py" />
   <source>The coordinates do not fit the layer's CRS. Assign the right CRS to each layer in its properties.</source>
   <translation>Les coordonnées ne correspondent pas au SCR de la couche. Assignez le bon SCR à chaque couche dans ses propriétés.</translation>
  </message>
  <message>
   <location filename="../core/geometry/straightening/straighten.py" />
   <source>{count} features keep their shape, since they would become invalid or overlap a neighbour. Check them for slivers, or lower the tolerance.</source>
   <translation>{count} entités gardent leur forme, car elles deviendraient invalides ou chevaucheraient une voisine. Vérifiez si elles ont des parties très étroites, ou réduisez la tolérance.</translation>
  </message>
  <message>
   <location filename="../core/labels/reading.py" />
   <source>'{name}' is not a label raster or mask. Choose a raster with one band of whole numbers.</source>
   <translation>« {name} » n’est ni un raster d’étiquettes ni un masque. Choisissez un raster à une seule bande de nombres entiers.</translation>
  </message>
  <message>
   <location filename="../core/labels/segment_set.py" />
   <source>Nothing of '{name}' lies on valid pixels of the raster. Check that the two overlap and that each has the right CRS.</source>
   <translation>Rien de « {name} » ne se trouve sur des pixels valides du raster. Vérifiez que les deux se recouvrent et que chacun a le bon SCR.</translation>
  </message>
  <message>
   <location filename="../core/labels/segment_set.py" />
   <source>{count} segments lie on no valid pixel, so their new fields are empty.</source>
   <translation>{count} segments ne couvrent aucun pixel valide ; leurs nouveaux champs sont donc vides.</translation>
  </message>
  <message>
   <location filename="../core/objects/edge_raster.py" />
   <source>'{name}' has the same value all over the image, so it shows no edges. Choose another edge raster, or none.</source>
   <translation>« {name} » a la même valeur sur toute l’image et ne montre donc aucun bord. Choisissez un autre raster de bords, ou aucun.</translation>
  </message>
  <message>
   <location filename="../core/objects/edge_raster.py" />
   <source>The edges in '{name}' are taken to be its low values.</source>
   <translation>Les valeurs basses de « {name} » sont prises pour les bords.</translation>
  </message>
  <message>
   <location filename="../core/objects/feature_tables.py" />
   <source>Reading the edge raster</source>
   <translation>Lecture du raster de bords</translation>
  </message>
  <message>
   <location filename="../core/objects/merging.py" />
   <source>Merging</source>
   <translation>Fusion</translation>
  </message>
  <message>
   <location filename="../core/objects/merging.py" />
   <source>The bands sum to one, as class shares do. For those, choose Jensen-Shannon under 'Distance measure'.</source>
   <translation>La somme des bandes vaut un, comme pour des parts de classes. Choisissez alors Jensen-Shannon sous « Mesure de distance ».</translation>
  </message>
  <message>
   <location filename="../core/objects/merging.py" />
   <source>Measuring the boundaries</source>
   <translation>Mesure des limites</translation>
  </message>
  <message>
   <location filename="../core/objects/merging.py" />
   <source>Under the distance '{distance}' only the means count, so a scale, a surface model or an edge raster cannot be used. Clear those, and set a threshold or a number of objects.</source>
   <translation>Avec la distance « {distance} », seules les moyennes comptent : échelle, modèle de surface et raster de contours sont inutilisables. Effacez-les, et définissez un seuil ou un nombre d’objets.</translation>
  </message>
  <message>
   <location filename="../core/objects/merging.py" />
   <source>The number of objects is estimated. Set it for more or fewer.</source>
   <translation>Le nombre d’objets est estimé. Définissez-le pour en obtenir plus ou moins.</translation>
  </message>
  <message>
   <location filename="../core/objects/merging.py" />
   <source>This size gives more than {limit} superpixels. Choose a larger size, or a part of the image.</source>
   <translation>Cette taille donne plus de {limit} superpixels. Choisissez une taille plus grande ou une partie de l’image.</translation>
  </message>
  <message>
   <location filename="../core/objects/merging.py" />
   <source>Estimated scale: {value:g}</source>
   <translation>Échelle estimée : {value:g}</translation>
  </message>
  <message>
   <location filename="../core/objects/merging.py" />
   <source>{segments} segments became {objects} objects.</source>
   <translation>{segments} segments ont donné {objects} objets.</translation>
  </message>
  <message>
   <location filename="../core/objects/merging.py" />
   <source>One object covers {share:.0%} of the area. If it should be several, lower the scale or the threshold.</source>
   <translation>Un seul objet couvre {share:.0%} de la zone. S’il devait y en avoir plusieurs, diminuez l’échelle ou le seuil.</translation>
  </message>
  <message>
   <location filename="../core/objects/merging.py" />
   <source>One object covers {share:.0%} of the area. If it should be several, set a larger number of objects.</source>
   <translation>Un objet couvre {share:.0%} de la surface. S’il en faut plusieurs, définissez un plus grand nombre d’objets.</translation>
  </message>
  <message>
   <location filename="../core/objects/merging.py" />
   <source>There are {found} objects, not {count}. Segments are never split, only neighbours are joined, and the minimum area comes first.</source>
   <translation>Il y a {found} objets, et non {count}. Les segments ne sont jamais divisés, seuls des voisins sont fusionnés, et la surface minimale est prioritaire.</translation>
  </message>
  <message>
   <location filename="../core/objects/ranked_outlines.py" />
   <source>Ranking the outlines</source>
   <translation>Classement des contours</translation>
  </message>
  <message>
   <location filename="../core/objects/ranked_outlines.py" />
   <source>Tracing the outlines</source>
   <translation>Tracé des contours</translation>
  </message>
  <message>
   <location filename="../core/objects/ranked_outlines.py" />
   <source>Writing the lines</source>
   <translation>Écriture des lignes</translation>
  </message>
  <message>
   <location filename="../core/objects/regions.py" />
   <source>The segments fall into more than {limit} pieces. Check that the layer holds segments, or merge a part of it at a time.</source>
   <translation>Les segments se divisent en plus de {limit} morceaux. Vérifiez que la couche contient bien des segments, ou fusionnez-la partie par partie.</translation>
  </message>
  <message>
   <location filename="../core/objects/spool.py" />
   <source>Cannot keep the polygons in {folder}: {reason}. Free some disk space, or choose another temporary folder under Settings &gt; Options &gt; Processing.</source>
   <translation>Impossible de conserver les polygones dans {folder} : {reason}. Libérez de l’espace disque, ou choisissez un autre dossier temporaire dans Préférences &gt; Options &gt; Traitement.</translation>
  </message>
  <message>
   <location filename="../core/objects/superpixels.py" />
   <source>To save memory on so large an image, the superpixels are {used} pixels wide, not {best}. If small objects are missed, set the size, or take a part at a time.</source>
   <translation>Pour économiser la mémoire sur une image aussi grande, les superpixels font {used} pixels de large au lieu de {best}. Si de petits objets manquent, définissez la taille ou traitez l’image par parties.</translation>
  </message>
  <message>
   <location filename="../core/objects/superpixels.py" />
   <source>Estimated size: {value} pixels</source>
   <translation>Taille estimée : {value} pixels</translation>
  </message>
  <message>
   <location filename="../core/objects/superpixels.py" />
   <source>Finding walls</source>
   <translation>Recherche des murs</translation>
  </message>
  <message>
   <location filename="../core/patterns/composition.py" />
   <source>Reading the classes</source>
   <translation>Lecture des classes</translation>
  </message>
  <message>
   <location filename="../core/patterns/composition.py" />
   <source>{count} classes: {names}</source>
   <translation>{count} classes : {names}</translation>
  </message>
  <message>
   <location filename="../core/patterns/composition.py" />
   <source>Class {value}</source>
   <translation>Classe {value}</translation>
  </message>
  <message>
   <location filename="../core/patterns/composition.py" />
   <source>A window of {window} pixels is larger than the raster. Choose at most {largest}.</source>
   <translation>Une fenêtre de {window} pixels est plus grande que le raster. Choisissez au plus {largest}.</translation>
  </message>
  <message>
   <location filename="../core/patterns/composition.py" />
   <source>'{name}' looks like measurements, not classes: it has fractions or more than {limit} different values. Segment it directly with 'SLIC superpixels', or reclassify it. With a palette or a 'Paletted/Unique values' style, up to {most} whole-numbered classes are accepted.</source>
   <translation>La couche « {name} » semble contenir des mesures, et non des classes : elle a des valeurs décimales ou plus de {limit} valeurs différentes. Segmentez-la directement avec « Superpixels SLIC », ou reclassifiez-la. Avec une palette ou un style « Palette/Valeurs uniques », jusqu’à {most} classes à valeurs entières sont acceptées.</translation>
  </message>
  <message>
   <location filename="../core/raster/aligning.py" />
   <source>'{name}' cannot be placed on the image: one of them has no georeferencing, and their sizes differ. Georeference both, or give them the same size.</source>
   <translation>Impossible de placer « {name} » sur l’image : l’une des deux couches n’est pas géoréférencée et leurs tailles diffèrent. Géoréférencez les deux, ou donnez-leur la même taille.</translation>
  </message>
  <message>
   <location filename="../core/raster/aligning.py" />
   <source>A layer cannot be brought onto the image's pixels: {reason}. Check its CRS, or reproject it to the image's.</source>
   <translation>Une couche ne peut pas être reportée sur les pixels de l’image : {reason}. Vérifiez son SCR, ou reprojetez-la dans celui de l’image.</translation>
  </message>
  <message>
   <location filename="../core/raster/aligning.py" />
   <source>'{name}' has no valid pixel over the image. Check that the two overlap and that each has the right CRS.</source>
   <translation>« {name} » n’a aucun pixel valide sur l’image. Vérifiez que les deux couches se superposent et que chacune a le bon SCR.</translation>
  </message>
  <message>
   <location filename="../core/raster/band_roles.py" />
   <source>'{name}' has no band {number} to be its {role} band. Choose a band from 1 to {count}, or another sensor.</source>
   <translation>« {name} » n’a pas de bande {number} à utiliser pour le {role}. Choisissez une bande de 1 à {count}, ou un autre capteur.</translation>
  </message>
  <message>
   <location filename="../core/raster/band_roles.py" />
   <source>Band {number} is given two roles. Choose another band for one of them.</source>
   <translation>La bande {number} a deux rôles. Choisissez une autre bande pour l’un d’eux.</translation>
  </message>
  <message>
   <location filename="../core/raster/band_roles.py" />
   <source>The near-infrared band needs a red band to go with it. Choose one.</source>
   <translation>La bande proche infrarouge doit être accompagnée d’une bande rouge. Choisissez-en une.</translation>
  </message>
  <message>
   <location filename="../core/raster/band_roles.py" />
   <source>red</source>
   <translation>rouge</translation>
  </message>
  <message>
   <location filename="../core/raster/band_roles.py" />
   <source>green</source>
   <translation>vert</translation>
  </message>
  <message>
   <location filename="../core/raster/band_roles.py" />
   <source>blue</source>
   <translation>bleu</translation>
  </message>
  <message>
   <location filename="../core/raster/band_roles.py" />
   <source>near-infrared</source>
   <translation>proche infrarouge</translation>
  </message>
  <message>
   <location filename="../core/raster/crs.py" />
   <source>A coordinate reference system cannot be used: {reason}. Assign the right CRS to each layer in its properties.</source>
   <translation>Un système de coordonnées de référence est inutilisable : {reason}. Assignez le bon SCR à chaque couche dans ses propriétés.</translation>
  </message>
  <message>
   <location filename="../core/raster/heights.py" />
   <source>'{name}' is a picture, not a height model. Choose a raster whose first band holds heights.</source>
   <translation>« {name} » est une image, et non un modèle d’élévation. Choisissez un raster dont la première bande contient des hauteurs.</translation>
  </message>
  <message>
   <location filename="../core/raster/heights.py" />
   <source>The heights of '{name}' vary too steeply to be metres. If they are decimetres or centimetres, set '{parameter}'.</source>
   <translation>Les hauteurs de « {name} » varient trop brusquement pour des mètres. Si ce sont des décimètres ou des centimètres, réglez « {parameter} ».</translation>
  </message>
  <message>
   <location filename="../core/raster/heights.py" />
   <source>The CRS of '{name}' is in feet, but its heights are taken as metres. If they are feet, set '{parameter}'.</source>
   <translation>Le SCR de « {name} » est en pieds, mais ses hauteurs sont considérées comme des mètres. Si elles sont en pieds, réglez « {parameter} ».</translation>
  </message>
  <message>
   <location filename="../core/raster/images.py" />
   <source>Band {number} of '{name}' is tagged as alpha, but looks like measurements, such as near infrared. It is treated as a band.</source>
   <translation>La bande {number} de « {name} » est marquée comme alpha, mais ressemble à des mesures, comme le proche infrarouge. Elle est traitée comme une bande.</translation>
  </message>
  <message>
   <location filename="../core/raster/images.py" />
   <source>'{name}' lists these bands as bad, so they are skipped: {bands}.</source>
   <translation>« {name} » déclare ces bandes inutilisables ; elles sont ignorées : {bands}.</translation>
  </message>
  <message>
   <location filename="../core/raster/inspection.py" />
   <source>'{name}' seems to hold class codes, and differences between those mean nothing. Turn it into class shares with 'Land-cover composition' (geoslic:composition), and segment those.</source>
   <translation>« {name} » semble contenir des codes de classe, dont les différences n’ont aucun sens. Convertissez-le en parts de classes avec « Composition de l’occupation du sol » (geoslic:composition), et segmentez celles-ci.</translation>
  </message>
  <message>
   <location filename="../core/raster/inspection.py" />
   <source>Gaps were bridged in about {share:.0f} % of the pixels of '{name}'.</source>
   <translation>Des lacunes ont été comblées dans environ {share:.0f} % des pixels de « {name} ».</translation>
  </message>
  <message>
   <location filename="../core/raster/inspection.py" />
   <source>About {share:.0f} % of the pixels of '{name}' are missing in only some bands, and are left out. If the bands are dates, switch on '{option}'. Or leave out the bands with most gaps: {bands}.</source>
   <translation>Environ {share:.0f} % des pixels de « {name} » ne manquent que dans certaines bandes, et sont exclus. Si les bandes sont des dates, activez « {option} ». Ou excluez les bandes les plus lacunaires : {bands}.</translation>
  </message>
  <message>
   <location filename="../core/raster/inspection.py" />
   <source>No collar was found in '{name}'.</source>
   <translation>Aucune bordure n’a été trouvée dans « {name} ».</translation>
  </message>
  <message>
   <location filename="../core/raster/inspection.py" />
   <source>A collar of {share:.0f} % of '{name}' is left out.</source>
   <translation>Une bordure de {share:.0f} % de « {name} » est exclue.</translation>
  </message>
  <message>
   <location filename="../core/raster/inspection.py" />
   <source>{share:.0f} % of '{name}' is a black or white collar, which is treated as part of the image. If it is not, switch on '{option}'.</source>
   <translation>{share:.0f} % de « {name} » est une bordure noire ou blanche, traitée comme une partie de l’image. Si elle n’en est pas une, activez « {option} ».</translation>
  </message>
  <message>
   <location filename="../core/raster/inspection.py" />
   <source>About {share:.0f} % of the pixels of '{name}' have the nodata value in only some bands, and are left out. For the fringe of a collar, switch on '{collar}'; for gaps in dates, '{gaps}'; otherwise switch that nodata value off.</source>
   <translation>Environ {share:.0f} % des pixels de « {name} » n’ont la valeur nodata que dans certaines bandes, et sont exclus. Pour la frange d’une bordure, activez « {collar} » ; pour des dates manquantes, « {gaps} » ; sinon, désactivez cette valeur nodata.</translation>
  </message>
  <message>
   <location filename="../core/raster/inspection.py" />
   <source>These bands of '{name}' are empty: {bands}. Switch on '{option}', or leave those dates out of every variable.</source>
   <translation>Ces bandes de « {name} » sont vides : {bands}. Activez « {option} », ou excluez ces dates de chaque variable.</translation>
  </message>
  <message>
   <location filename="../core/raster/inspection.py" />
   <source>These bands of '{name}' are empty, and are skipped: {bands}.</source>
   <translation>Ces bandes de « {name} » sont vides, et sont ignorées : {bands}.</translation>
  </message>
  <message>
   <location filename="../core/raster/inspection.py" />
   <source>In '{name}', {value:.10g} lies far from all other values and is a well-known fill value. It is taken as nodata, with any pixels that resampling has mixed with it. If it is data, switch on '{option}'.</source>
   <translation>Dans '{name}', {value:.10g} est loin de toutes les autres valeurs et c'est une valeur de remplissage connue. Elle est traitée comme nodata, avec les pixels que le rééchantillonnage y a mêlés. Si c'est une donnée, activez '{option}'.</translation>
  </message>
  <message>
   <location filename="../core/raster/inspection.py" />
   <source>In '{name}', {value:.7g} stands apart from the other values, and is used as data. If it marks missing pixels, declare it as nodata: in QGIS, under Layer Properties &gt; Transparency.</source>
   <translation>Dans '{name}', {value:.7g} se distingue des autres valeurs et est utilisée comme donnée. Si elle marque des pixels manquants, déclarez-la comme nodata : dans QGIS, sous Propriétés de la couche &gt; Transparence.</translation>
  </message>
  <message>
   <location filename="../core/raster/reading.py" />
   <source>'{name}' holds several rasters. Add one of its subdatasets as a layer and choose that.</source>
   <translation>« {name} » contient plusieurs rasters. Ajoutez l’un de ses sous-jeux de données comme couche, puis choisissez celle-ci.</translation>
  </message>
  <message>
   <location filename="../core/raster/reading.py" />
   <source>'{name}' has no band {number}. Choose bands from 1 to {count}.</source>
   <translation>« {name} » n’a pas de bande {number}. Choisissez des bandes de 1 à {count}.</translation>
  </message>
  <message>
   <location filename="../core/raster/reading.py" />
   <source>'{name}' has {count} bands. Choose at most {limit}.</source>
   <translation>« {name} » a {count} bandes. Choisissez-en au plus {limit}.</translation>
  </message>
  <message>
   <location filename="../core/raster/reading.py" />
   <source>one of its files cannot be opened</source>
   <translation>l’un de ses fichiers ne peut pas être ouvert</translation>
  </message>
  <message>
   <location filename="../core/raster/reading.py" />
   <source>'{name}' has {width} × {height} pixels; the limit is {side} a side and {total} in all. Clip the raster or lower its resolution. For the superpixels of a whole country, use geoslic.mosaic.superpixels in Python.</source>
   <translation>« {name} » compte {width} × {height} pixels ; la limite est de {side} par côté et de {total} au total. Découpez le raster ou réduisez sa résolution. Pour les superpixels d’un pays entier, utilisez geoslic.mosaic.superpixels en Python.</translation>
  </message>
  <message>
   <location filename="../core/raster/reading.py" />
   <source>'{name}' has no valid pixel inside the mask. Check that the two overlap and that each has the right CRS.</source>
   <translation>« {name} » n’a aucun pixel valide dans le masque. Vérifiez que les deux couches se superposent et que chacune a le bon SCR.</translation>
  </message>
  <message>
   <location filename="../core/raster/reading.py" />
   <source>'{name}' has no valid pixel: each one is nodata, NaN or transparent in at least one band. Check the layer's nodata value, or leave out empty bands.</source>
   <translation>« {name} » n’a aucun pixel valide : chacun est nodata, NaN ou transparent dans au moins une bande. Vérifiez la valeur nodata de la couche, ou excluez les bandes vides.</translation>
  </message>
  <message>
   <location filename="../core/raster/reading.py" />
   <source>'{name}' holds complex numbers. Convert it to amplitudes first.</source>
   <translation>« {name} » contient des nombres complexes. Convertissez-les d’abord en amplitudes.</translation>
  </message>
  <message>
   <location filename="../core/raster/reading.py" />
   <source>Cannot read '{name}' from its server: {reason}. Check the connection and the login, or download the file and use the copy.</source>
   <translation>Impossible de lire « {name} » sur son serveur : {reason}. Vérifiez la connexion et les identifiants, ou téléchargez le fichier et utilisez la copie.</translation>
  </message>
  <message>
   <location filename="../core/raster/reading.py" />
   <source>Cannot read '{name}': {reason}. The file may be damaged or incomplete; copy or export it again.</source>
   <translation>Impossible de lire « {name} » : {reason}. Le fichier est peut-être endommagé ou incomplet ; copiez-le ou exportez-le de nouveau.</translation>
  </message>
  <message>
   <location filename="../core/raster/sensors.py" />
   <source>The red band of '{name}' is nowhere dark. Sentinel-2 products since 2022 add 1000 to all values, and this file does not say whether it does. If so, NDVI is too low: subtract 1000 first.</source>
   <translation>La bande rouge de '{name}' n'est sombre nulle part. Depuis 2022, les produits Sentinel-2 ajoutent 1000 à toutes les valeurs, et ce fichier n'indique pas si c'est son cas. Si oui, le NDVI est trop bas : soustrayez d'abord 1000.</translation>
  </message>
  <message>
   <location filename="../core/raster/sensors.py" />
   <source>The values of '{name}' are too low to hold the offset of {offset:g} that its product adds to reflectance, so NDVI is from the values as they are.</source>
   <translation>Les valeurs de '{name}' sont trop basses pour contenir le décalage de {offset:g} que son produit ajoute à la réflectance ; le NDVI vient donc des valeurs telles quelles.</translation>
  </message>
  <message>
   <location filename="../core/raster/sensors.py" />
   <source>For NDVI, reflectance is {scale:g} × value − {offset:g}, as in the product of '{name}'.</source>
   <translation>Pour le NDVI, la réflectance vaut {scale:g} × valeur − {offset:g}, comme dans le produit de '{name}'.</translation>
  </message>
  <message>
   <location filename="../core/raster/writing.py" />
   <source>Cannot write '{name}': that format would not keep the values exactly. Choose a name that ends in .tif or .img.</source>
   <translation>Impossible d’écrire « {name} » : ce format ne conserverait pas exactement les valeurs. Choisissez un nom qui se termine par .tif ou .img.</translation>
  </message>
  <message>
   <location filename="../core/runtime/store.py" />
   <source>Cannot keep {size} MB of working data in {folder}: {reason}. Free some disk space, or choose another temporary folder or a larger GeoSLIC memory budget under Settings &gt; Options &gt; Processing.</source>
   <translation>Impossible de conserver {size} Mo de données de travail dans {folder} : {reason}. Libérez de l’espace disque, ou choisissez un autre dossier temporaire ou un budget mémoire plus élevé pour GeoSLIC dans Préférences &gt; Options &gt; Traitement.</translation>
  </message>
  <message>
   <location filename="../core/sample/scene.py" />
   <source>The size is {size}. Enter {smallest} to {largest} pixels.</source>
   <translation>La taille est de {size}. Saisissez entre {smallest} et {largest} pixels.</translation>
  </message>
  <message>
   <location filename="../core/snapping/outline_graph.py" />
   <source>The features are {length:.0f} km long; at this tolerance the limit is {limit:.4g} km. Raise the tolerance, or snap some of them at a time.</source>
   <translation>Les entités totalisent {length:.0f} km ; avec cette tolérance, la limite est de {limit:.4g} km. Augmentez la tolérance, ou accrochez-les en plusieurs fois.</translation>
  </message>
  <message>
   <location filename="../core/snapping/snap.py" />
   <source>Snapping</source>
   <translation>Accrochage</translation>
  </message>
  <message>
   <location filename="../core/snapping/tolerance.py" />
   <source>A tolerance of {asked:g} m spans whole polygons, so {used:g} m is used. Choose a little more than the error of the corners. If the whole layer is out of place, move it first.</source>
   <translation>Une tolérance de {asked:g} m couvre des polygones entiers, {used:g} m est donc utilisé. Choisissez un peu plus que l’erreur des angles. Si toute la couche est décalée, déplacez-la d’abord.</translation>
  </message>
  <message>
   <location filename="../core/statgrid/cells.py" />
   <source>No valid pixel of the image lies in a cell of the grid. Check that the two overlap and that each has the right CRS.</source>
   <translation>Aucun pixel valide de l’image ne se trouve dans une cellule de la grille. Vérifiez que l’image et la grille se superposent et que chacune a le bon SCR.</translation>
  </message>
  <message>
   <location filename="../core/statgrid/cells.py" />
   <source>{count} valid pixels lie in no cell, and are left out.</source>
   <translation>{count} pixels valides ne se trouvent dans aucune cellule et sont ignorés.</translation>
  </message>
  <message>
   <location filename="../core/statgrid/comparison.py" />
   <source>Squares</source>
   <translation>Carreaux</translation>
  </message>
  <message>
   <location filename="../core/statgrid/comparison.py" />
   <source>Cells</source>
   <translation>Cellules</translation>
  </message>
  <message>
   <location filename="../core/statgrid/comparison.py" />
   <source>Standard deviation in the square</source>
   <translation>Écart-type dans le carreau</translation>
  </message>
  <message>
   <location filename="../core/statgrid/comparison.py" />
   <source>Standard deviation in the superpixel</source>
   <translation>Écart-type dans le superpixel</translation>
  </message>
  <message>
   <location filename="../core/statgrid/comparison.py" />
   <source>cells, each with one superpixel</source>
   <translation>cellules, chacune avec un superpixel</translation>
  </message>
  <message>
   <location filename="../core/statgrid/comparison.py" />
   <source>mean standard deviation, superpixels over squares</source>
   <translation>rapport des écarts-types moyens, superpixels sur carreaux</translation>
  </message>
  <message>
   <location filename="../core/statgrid/comparison.py" />
   <source>of superpixels are more uniform than their square</source>
   <translation>des superpixels sont plus homogènes que leur carreau</translation>
  </message>
  <message>
   <location filename="../core/statgrid/comparison.py" />
   <source>Superpixels and grid squares</source>
   <translation>Superpixels et carreaux de la grille</translation>
  </message>
  <message>
   <location filename="../core/statgrid/comparison.py" />
   <source>A square that cuts across an edge holds mixed pixels and has a high standard deviation. Values are in the image's units, averaged over its bands.</source>
   <translation>Un carreau à cheval sur un contour contient des pixels hétérogènes et a un écart-type élevé. Les valeurs sont dans les unités de l’image, en moyenne sur ses bandes.</translation>
  </message>
  <message>
   <location filename="../core/statgrid/comparison.py" />
   <source>Each cell; below the line the superpixel is more uniform</source>
   <translation>Chaque cellule ; sous la droite, le superpixel est plus homogène</translation>
  </message>
  <message>
   <location filename="../core/statgrid/comparison.py" />
   <source>All cells</source>
   <translation>Toutes les cellules</translation>
  </message>
  <message>
   <location filename="../core/statgrid/comparison.py" />
   <source>Minimum</source>
   <translation>Minimum</translation>
  </message>
  <message>
   <location filename="../core/statgrid/comparison.py" />
   <source>Maximum</source>
   <translation>Maximum</translation>
  </message>
  <message>
   <location filename="../core/statgrid/grids.py" />
   <source>The grid's CRS '{name}' is not projected, so it has no square cells. Choose a projected one, such as EPSG:3035.</source>
   <translation>Le SCR de la grille, « {name} », n’est pas projeté et n’a donc pas de cellules carrées. Choisissez un SCR projeté, par exemple EPSG:3035.</translation>
  </message>
  <message>
   <location filename="../core/statgrid/grids.py" />
   <source>{count} cells, such as '{first}', lie under other cells and get no superpixel. Use a grid layer without overlaps.</source>
   <translation>{count} cellules, comme « {first} », se trouvent sous d’autres cellules et ne reçoivent pas de superpixel. Utilisez une couche de grille sans chevauchements.</translation>
  </message>
  <message>
   <location filename="../core/statgrid/grids.py" />
   <source>The smallest cells would be {pixels:.3g} pixels wide, and a superpixel needs at least two. Choose cells of {least:.4g} m or more, fewer splits, or a finer image.</source>
   <translation>Les plus petites cellules auraient une largeur de {pixels:.3g} pixels, alors qu’un superpixel en demande au moins deux. Choisissez des cellules d’au moins {least:.4g} m, moins de subdivisions ou une image plus fine.</translation>
  </message>
  <message>
   <location filename="../core/statgrid/grids.py" />
   <source>The image lies where the grid's CRS has no coordinates. Choose a CRS for that region.</source>
   <translation>L’image se trouve là où le SCR de la grille n’a pas de coordonnées. Choisissez un SCR adapté à cette région.</translation>
  </message>
  <message>
   <location filename="../core/statgrid/slico.py" />
   <source>Finding the cells</source>
   <translation>Recherche des cellules</translation>
  </message>
  <message>
   <location filename="../core/statgrid/slico.py" />
   <source>{count} cells hold valid pixels.</source>
   <translation>{count} cellules contiennent des pixels valides.</translation>
  </message>
  <message>
   <location filename="../core/statgrid/slico.py" />
   <source>The superpixels' mean standard deviation is {ratio:.2f} of the squares'.</source>
   <translation>L’écart-type moyen des superpixels vaut {ratio:.2f} fois celui des carreaux.</translation>
  </message>
  <message>
   <location filename="../core/superpixels/eslic.py" />
   <source>Measuring edges and texture</source>
   <translation>Mesure des contours et de la texture</translation>
  </message>
  <message>
   <location filename="../core/superpixels/slic.py" />
   <source>A surface model cannot be added under the distance '{distance}'. Choose Euclidean, Manhattan or Chebyshev, or leave the surface model out.</source>
   <translation>Un modèle de surface ne peut pas être ajouté avec la distance « {distance} ». Choisissez Euclidienne, Manhattan ou Tchebychev, ou retirez le modèle de surface.</translation>
  </message>
  <message>
   <location filename="../core/superpixels/slic.py" />
   <source>The bands sum to one, as class shares do. For those, choose the distance Jensen-Shannon, and a size of about {size} pixels.</source>
   <translation>La somme des bandes vaut un, comme pour des parts de classes. Pour celles-ci, choisissez la distance de Jensen-Shannon et une taille d’environ {size} pixels.</translation>
  </message>
  <message>
   <location filename="../core/superpixels/slic.py" />
   <source>{count} seeds, {spacing:.4g} pixels apart. Distance: {distance}, on {values}.</source>
   <translation>{count} germes, espacés de {spacing:.4g} pixels. Distance : {distance}, sur {values}.</translation>
  </message>
  <message>
   <location filename="../core/superpixels/slic.py" />
   <source>Measuring inhomogeneity and isolation</source>
   <translation>Mesure de l’inhomogénéité et de l’isolement</translation>
  </message>
  <message>
   <location filename="../core/superpixels/slic.py" />
   <source>Mean inhomogeneity: {value:.4g}</source>
   <translation>Inhomogénéité moyenne : {value:.4g}</translation>
  </message>
  <message>
   <location filename="../core/terrain/filling.py" />
   <source>{share:.0f} % of the result lies beyond the edge of the known heights, and is only a guess.</source>
   <translation>{share:.0f} % du résultat se trouve au-delà des hauteurs connues et n’est qu’une supposition.</translation>
  </message>
  <message>
   <location filename="../core/terrain/filling.py" />
   <source>{filled} of {voids} void cells were filled.</source>
   <translation>{filled} cellules vides sur {voids} ont été comblées.</translation>
  </message>
  <message>
   <location filename="../core/terrain/filling.py" />
   <source>Some voids stay, because the image does not cover them.</source>
   <translation>Certains trous subsistent, car l’image ne les couvre pas.</translation>
  </message>
  <message>
   <location filename="../gui/editing.py" />
   <source>Parcels</source>
   <translation>Parcelles</translation>
  </message>
  <message>
   <location filename="../gui/editing.py" />
   <source>Boundaries</source>
   <translation>Limites</translation>
  </message>
  <message>
   <location filename="../gui/editing.py" />
   <source>Add a feature with GeoSLIC</source>
   <translation>Ajouter une entité avec GeoSLIC</translation>
  </message>
  <message>
   <location filename="../gui/install_dialog.py" />
   <source>GeoSLIC: Python Packages</source>
   <translation>GeoSLIC : Paquets Python</translation>
  </message>
  <message>
   <location filename="../gui/install_dialog.py" />
   <source>Install</source>
   <translation>Installer</translation>
  </message>
  <message>
   <location filename="../gui/install_dialog.py" />
   <source>Try Loading Again</source>
   <translation>Réessayer le chargement</translation>
  </message>
  <message>
   <location filename="../gui/install_dialog.py" />
   <source>Try Inside QGIS</source>
   <translation>Essayer dans QGIS</translation>
  </message>
  <message>
   <location filename="../gui/install_dialog.py" />
   <source>Delete Download</source>
   <translation>Supprimer le téléchargement</translation>
  </message>
  <message>
   <location filename="../gui/install_dialog.py" />
   <source>Cancel</source>
   <translation>Annuler</translation>
  </message>
  <message>
   <location filename="../gui/install_dialog.py" />
   <source>Restart QGIS to use the new packages.</source>
   <translation>Redémarrez QGIS pour utiliser les nouveaux paquets.</translation>
  </message>
  <message>
   <location filename="../gui/install_dialog.py" />
   <source>Install downloads {packages} from the Python Package Index into {folder}. It needs no administrator rights, and leaves QGIS's own packages as they are.</source>
   <translation>« Installer » télécharge {packages} depuis le Python Package Index dans {folder}. Aucun droit d’administrateur n’est nécessaire, et les paquets de QGIS restent inchangés.</translation>
  </message>
  <message>
   <location filename="../gui/install_dialog.py" />
   <source>GeoSLIC never replaces this part of QGIS. Reinstall QGIS to repair it.</source>
   <translation>GeoSLIC ne remplace jamais cette partie de QGIS. Réinstallez QGIS pour la réparer.</translation>
  </message>
  <message>
   <location filename="../gui/install_dialog.py" />
   <source>Numba will be tried when you first run one of GeoSLIC's tools.</source>
   <translation>Numba sera essayé à la première exécution d'un outil de GeoSLIC.</translation>
  </message>
  <message>
   <location filename="../gui/install_dialog.py" />
   <source>GeoSLIC is ready. Its tools are in the Processing Toolbox.</source>
   <translation>GeoSLIC est prêt. Ses outils se trouvent dans la Boîte à outils de traitements.</translation>
  </message>
  <message>
   <location filename="../gui/install_dialog.py" />
   <source>QGIS stopped while trying out the new packages, so they are not used.</source>
   <translation>QGIS s’est arrêté pendant l’essai des nouveaux paquets, qui ne sont donc pas utilisés.</translation>
  </message>
  <message>
   <location filename="../gui/install_dialog.py" />
   <source>The packages are downloaded but not yet in use: macOS does not let QGIS's separate Python program try them out. They may work inside QGIS.</source>
   <translation>Les paquets sont téléchargés mais pas encore utilisés : macOS ne laisse pas le programme Python séparé de QGIS les essayer. Ils fonctionneront peut-être dans QGIS.</translation>
  </message>
  <message>
   <location filename="../gui/install_dialog.py" />
   <source>Restart QGIS, and try the new packages before you run a tool.</source>
   <translation>Redémarrez QGIS et essayez les nouveaux paquets avant d’exécuter un outil.</translation>
  </message>
  <message>
   <location filename="../gui/install_dialog.py" />
   <source>Save your project and your edits before you click Try Inside QGIS: macOS may close QGIS at once. If it does, the packages are not loaded again unless you ask.</source>
   <translation>Enregistrez votre projet et vos modifications avant de cliquer sur « Essayer dans QGIS » : macOS peut fermer QGIS aussitôt. Dans ce cas, les paquets ne sont rechargés qu’à votre demande.</translation>
  </message>
  <message>
   <location filename="../gui/maptool.py" />
   <source>Working… The very first time, this takes a minute.</source>
   <translation>En cours… La toute première fois, cela prend une minute.</translation>
  </message>
  <message>
   <location filename="../gui/maptool.py" />
   <source>Working…</source>
   <translation>En cours…</translation>
  </message>
  <message>
   <location filename="../gui/maptool.py" />
   <source>Backspace</source>
   <translation>Retour arrière</translation>
  </message>
  <message>
   <location filename="../gui/maptool.py" />
   <source>Undo a step</source>
   <translation>Annuler une étape</translation>
  </message>
  <message>
   <location filename="../gui/maptool.py" />
   <source>Enter, right click</source>
   <translation>Entrée, clic droit</translation>
  </message>
  <message>
   <location filename="../gui/maptool.py" />
   <source>Finish</source>
   <translation>Terminer</translation>
  </message>
  <message>
   <location filename="../gui/maptool.py" />
   <source>Esc</source>
   <translation>Échap</translation>
  </message>
  <message>
   <location filename="../gui/maptool.py" />
   <source>Discard</source>
   <translation>Abandonner</translation>
  </message>
  <message>
   <location filename="../gui/package_prompt.py" />
   <source>Python Packages…</source>
   <translation>Paquets Python…</translation>
  </message>
  <message>
   <location filename="../gui/package_prompt.py" />
   <source>Install…</source>
   <translation>Installer…</translation>
  </message>
  <message>
   <location filename="../gui/package_prompt.py" />
   <source>Details…</source>
   <translation>Détails…</translation>
  </message>
  <message>
   <location filename="../gui/panel.py" />
   <source>GeoSLIC Digitizing</source>
   <translation>Numérisation GeoSLIC</translation>
  </message>
  <message>
   <location filename="../gui/pick.py" />
   <source>Click or drag</source>
   <translation>Cliquer ou glisser</translation>
  </message>
  <message>
   <location filename="../gui/pick.py" />
   <source>Add</source>
   <translation>Ajouter</translation>
  </message>
  <message>
   <location filename="../gui/pick.py" />
   <source>Shift+click</source>
   <translation>Maj+clic</translation>
  </message>
  <message>
   <location filename="../gui/pick.py" />
   <source>Remove</source>
   <translation>Retirer</translation>
  </message>
  <message>
   <location filename="../gui/pick.py" />
   <source>Ctrl+wheel, + −</source>
   <translation>Ctrl+molette, + −</translation>
  </message>
  <message>
   <location filename="../gui/pick.py" />
   <source>Larger, smaller</source>
   <translation>Plus grand, plus petit</translation>
  </message>
  <message>
   <location filename="../gui/pick.py" />
   <source>This extends beyond the view. Zoom out, or pan and add the rest.</source>
   <translation>Cela dépasse la vue. Dézoomez, ou déplacez la carte et ajoutez le reste.</translation>
  </message>
  <message>
   <location filename="../gui/pick.py" />
   <source>The image has no pixel here.</source>
   <translation>L’image n’a pas de pixel ici.</translation>
  </message>
  <message>
   <location filename="../gui/session.py" />
   <source>The image was removed. Choose another in the panel.</source>
   <translation>L’image a été supprimée. Choisissez-en une autre dans le panneau.</translation>
  </message>
  <message>
   <location filename="../gui/toolbar.py" />
   <source>Pick an Object</source>
   <translation>Saisir un objet</translation>
  </message>
  <message>
   <location filename="../gui/toolbar.py" />
   <source>Point at a field or a roof, and it is outlined.</source>
   <translation>Pointez un champ ou un toit, et son contour est tracé.</translation>
  </message>
  <message>
   <location filename="../gui/toolbar.py" />
   <source>Trace a Boundary</source>
   <translation>Suivre une limite</translation>
  </message>
  <message>
   <location filename="../gui/toolbar.py" />
   <source>The line follows the image from click to click.</source>
   <translation>La ligne suit l’image d’un clic à l’autre.</translation>
  </message>
  <message>
   <location filename="../gui/toolbar.py" />
   <source>Which Tool?</source>
   <translation>Quel outil ?</translation>
  </message>
  <message>
   <location filename="../gui/trace.py" />
   <source>Click</source>
   <translation>Clic</translation>
  </message>
  <message>
   <location filename="../gui/trace.py" />
   <source>Follow the boundary</source>
   <translation>Suivre la limite</translation>
  </message>
  <message>
   <location filename="../gui/trace.py" />
   <source>Go straight</source>
   <translation>Aller tout droit</translation>
  </message>
  <message>
   <location filename="../gui/trace.py" />
   <source>There are too few points. Click another point.</source>
   <translation>C’est trop peu pour valider. Cliquez un autre point.</translation>
  </message>
  <message>
   <location filename="../gui/views.py" />
   <source>'{name}' is not in view. Move the map to it, or choose another image.</source>
   <translation>« {name} » n’est pas dans la vue. Déplacez-y la carte ou choisissez une autre image.</translation>
  </message>
  <message>
   <location filename="../gui/views.py" />
   <source>There is no image. Add one to the map, and choose it in the panel.</source>
   <translation>Il n’y a pas d’image. Ajoutez-en une à la carte et choisissez-la dans le panneau.</translation>
  </message>
  <message>
   <location filename="../gui/worker.py" />
   <source>The computer ran out of memory. Close other programs.</source>
   <translation>L’ordinateur manque de mémoire. Fermez d’autres programmes.</translation>
  </message>
  <message>
   <location filename="../gui/worker.py" />
   <source>That failed ({reason}). The log has the details; try another zoom.</source>
   <translation>Cela a échoué ({reason}). Le journal donne les détails ; essayez un autre zoom.</translation>
  </message>
  <message>
   <location filename="../gui/writer.py" />
   <source>New Scratch Layer</source>
   <translation>Nouvelle couche temporaire</translation>
  </message>
  <message>
   <location filename="../gui/writer.py" />
   <source>New Line Layer</source>
   <translation>Nouvelle couche de lignes</translation>
  </message>
  <message>
   <location filename="../gui/writer.py" />
   <source>Edit '{name}'</source>
   <translation>Éditer « {name} »</translation>
  </message>
  <message>
   <location filename="../gui/writer.py" />
   <source>No polygon or line layer is being edited.</source>
   <translation>Aucune couche de polygones ou de lignes n’est en cours d’édition.</translation>
  </message>
  <message>
   <location filename="../gui/writer.py" />
   <source>An outline was not written, since its layer is no longer being edited.</source>
   <translation>Un contour n’a pas été enregistré, car sa couche n’est plus en cours d’édition.</translation>
  </message>
  <message>
   <location filename="../gui/writer.py" />
   <source>The outline lies outside the CRS of '{name}'. Check the layer's CRS.</source>
   <translation>Le contour est hors du SCR de « {name} ». Vérifiez le SCR de la couche.</translation>
  </message>
  <message>
   <location filename="../gui/writer.py" />
   <source>Nothing was added: the outline is too small, or already drawn.</source>
   <translation>Rien n’a été ajouté : le contour est trop petit ou déjà dessiné.</translation>
  </message>
  <message>
   <location filename="../gui/writer.py" />
   <source>'{name}' did not take the feature. Check that it allows new ones.</source>
   <translation>« {name} » n’a pas accepté l’entité. Vérifiez que la couche en autorise de nouvelles.</translation>
  </message>
  <message>
   <location filename="../provider/advice.py" />
   <source>Nothing was installed: {reason}.</source>
   <translation>Rien n’a été installé : {reason}.</translation>
  </message>
  <message>
   <location filename="../provider/advice.py" />
   <source>Open the OSGeo4W Shell from the Start menu, and run:
{command}</source>
   <translation>Ouvrez OSGeo4W Shell depuis le menu Démarrer et exécutez :
{command}</translation>
  </message>
  <message>
   <location filename="../provider/advice.py" />
   <source>Open Terminal, and run:
{command}</source>
   <translation>Ouvrez le Terminal et exécutez :
{command}</translation>
  </message>
  <message>
   <location filename="../provider/advice.py" />
   <source>If pip is missing, install your system's package python3-pip and try again. Or take the packages from the system; on Debian and Ubuntu:
{command}</source>
   <translation>Si pip est absent, installez le paquet python3-pip de votre système et réessayez. Vous pouvez aussi utiliser les paquets du système ; sous Debian et Ubuntu :
{command}</translation>
  </message>
  <message>
   <location filename="../provider/advice.py" />
   <source>Then restart QGIS.</source>
   <translation>Redémarrez ensuite QGIS.</translation>
  </message>
  <message>
   <location filename="../provider/advice.py" />
   <source>Install a current QGIS. On Linux that may need a newer release of the system.</source>
   <translation>Installez un QGIS récent. Sous Linux, cela peut demander une version plus récente du système.</translation>
  </message>
  <message>
   <location filename="../provider/advice.py" />
   <source>On macOS, use QGIS from conda-forge, which can be installed beside this one. Install Miniforge, then open Terminal, and run:
{command}</source>
   <translation>Sous macOS, utilisez le QGIS de conda-forge, qui peut s’installer à côté de celui-ci. Installez Miniforge, puis ouvrez le Terminal et exécutez :
{command}</translation>
  </message>
  <message>
   <location filename="../provider/advice.py" />
   <source>NumPy is a part of QGIS that GeoSLIC cannot replace, so it cannot run in this QGIS.</source>
   <translation>NumPy est une partie de QGIS que GeoSLIC ne peut pas remplacer ; GeoSLIC ne peut donc pas fonctionner dans ce QGIS.</translation>
  </message>
  <message>
   <location filename="../provider/dependencies.py" />
   <source>{package} is ready.</source>
   <translation>{package} est prêt.</translation>
  </message>
  <message>
   <location filename="../provider/dependencies.py" />
   <source>{package} is old. It works, but a newer one may be faster.</source>
   <translation>{package} est ancien. Il fonctionne, mais une version plus récente peut être plus rapide.</translation>
  </message>
  <message>
   <location filename="../provider/dependencies.py" />
   <source>{package} is missing.</source>
   <translation>{package} est absent.</translation>
  </message>
  <message>
   <location filename="../provider/dependencies.py" />
   <source>{package} is too old: GeoSLIC needs {version} or later.</source>
   <translation>{package} est trop ancien : GeoSLIC demande la version {version} ou une plus récente.</translation>
  </message>
  <message>
   <location filename="../provider/dependencies.py" />
   <source>{package} cannot be loaded ({reason}).</source>
   <translation>{package} ne peut pas être chargé ({reason}).</translation>
  </message>
  <message>
   <location filename="../provider/dependencies.py" />
   <source>QGIS stopped while loading {package}, so it is not loaded again.</source>
   <translation>QGIS s’est arrêté pendant le chargement de {package}, qui n’est donc plus chargé.</translation>
  </message>
  <message>
   <location filename="../provider/dependencies.py" />
   <source>{package} is installed, but has not been tried yet.</source>
   <translation>{package} est installé, mais n'a pas encore été essayé.</translation>
  </message>
  <message>
   <location filename="../provider/dependencies.py" />
   <source>To fix this, choose Plugins &gt; GeoSLIC &gt; Python Packages in QGIS.</source>
   <translation>Pour y remédier, choisissez Extensions &gt; GeoSLIC &gt; Paquets Python dans QGIS.</translation>
  </message>
  <message>
   <location filename="../provider/dependencies.py" />
   <source>To try it again without the dialog, delete {path}.</source>
   <translation>Pour réessayer sans la boîte de dialogue, supprimez {path}.</translation>
  </message>
  <message>
   <location filename="../provider/examples.py" />
   <source>GeoSLIC example models</source>
   <translation>Modèles d’exemple GeoSLIC</translation>
  </message>
  <message>
   <location filename="../provider/examples.py" />
   <source>Complete workflows</source>
   <translation>Chaînes de traitement complètes</translation>
  </message>
  <message>
   <location filename="../provider/installer.py" />
   <source>QGIS's Python program was not found</source>
   <translation>le programme Python de QGIS est introuvable</translation>
  </message>
  <message>
   <location filename="../provider/installer.py" />
   <source>QGIS's Python has no pip</source>
   <translation>le Python de QGIS n’a pas pip</translation>
  </message>
  <message>
   <location filename="../provider/installer.py" />
   <source>Trying out the new packages</source>
   <translation>Essai des nouveaux paquets</translation>
  </message>
  <message>
   <location filename="../provider/installer.py" />
   <source>Downloading and unpacking</source>
   <translation>Téléchargement et décompression</translation>
  </message>
  <message>
   <location filename="../provider/installer.py" />
   <source>Only checked, not installed, because QGIS has them: {packages}.</source>
   <translation>Paquets seulement vérifiés, sans installation, car QGIS les a déjà : {packages}.</translation>
  </message>
  <message>
   <location filename="../provider/installer.py" />
   <source>the download failed. Check the connection, and QGIS's proxy settings</source>
   <translation>le téléchargement a échoué. Vérifiez la connexion et les paramètres de proxy de QGIS</translation>
  </message>
  <message>
   <location filename="../provider/interpreter.py" />
   <source>Python stopped responding, and was ended</source>
   <translation>Python ne répondait plus et a été arrêté</translation>
  </message>
  <message>
   <location filename="../provider/number_boxes.py" />
   <source>'{text}' was not accepted. {advice}</source>
   <translation>« {text} » n’a pas été pris en compte. {advice}</translation>
  </message>
  <message>
   <location filename="../provider/number_boxes.py" />
   <source>It is out of range.</source>
   <translation>La valeur est hors de la plage admise.</translation>
  </message>
  <message>
   <location filename="../provider/precompiling.py" />
   <source>Compiling the tools in the background. You can use them meanwhile.</source>
   <translation>Compilation des outils en arrière-plan. Vous pouvez les utiliser pendant ce temps.</translation>
  </message>
  <message>
   <location filename="../provider/precompiling.py" />
   <source>All tools are compiled.</source>
   <translation>Tous les outils sont compilés.</translation>
  </message>
  <message>
   <location filename="../provider/precompiling.py" />
   <source>Compiling in the background failed, so tools are compiled when they are first run.</source>
   <translation>La compilation en arrière-plan a échoué : les outils seront compilés à leur première exécution.</translation>
  </message>
  <message>
   <location filename="../provider/settings.py" />
   <source>Memory budget in MB (larger rasters go through the temporary folder)</source>
   <translation>Budget mémoire en Mo (les rasters plus grands passent par le dossier temporaire)</translation>
  </message>
  <message>
   <location filename="../provider/settings.py" />
   <source>Threads (0 = automatic)</source>
   <translation>Fils d’exécution (0 = automatique)</translation>
  </message>
  <message>
   <location filename="../provider/settings.py" />
   <source>Compile the tools in the background after an install or upgrade</source>
   <translation>Compiler les outils en arrière-plan après une installation ou une mise à jour</translation>
  </message>
  <message>
   <location filename="../provider/trial.py" />
   <source>Trying out Numba</source>
   <translation>Essai de Numba</translation>
  </message>
  <message>
   <location filename="../provider/trial.py" />
   <source>Python stopped without a message</source>
   <translation>Python s’est arrêté sans message</translation>
  </message>
 </context>
</TS>
