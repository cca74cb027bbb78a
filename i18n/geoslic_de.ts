<?xml version="1.0" encoding="utf-8"?>
<!DOCTYPE TS>
<TS version="2.1" language="de">
 <!-- Model-translated: not yet checked by a native speaker. -->
 <context>
  <name>GeoSLIC</name>
  <message>
   <location filename="../algorithms/base/algorithm.py" />
   <source>Superpixels</source>
   <translation>Superpixel</translation>
  </message>
  <message>
   <location filename="../algorithms/base/algorithm.py" />
   <source>Buildings and heights</source>
   <translation>Gebäude und Höhen</translation>
  </message>
  <message>
   <location filename="../algorithms/base/algorithm.py" />
   <source>Outlines and objects</source>
   <translation>Umrisse und Objekte</translation>
  </message>
  <message>
   <location filename="../algorithms/base/algorithm.py" />
   <source>Accuracy</source>
   <translation>Genauigkeit</translation>
  </message>
  <message>
   <location filename="../algorithms/base/algorithm.py" />
   <source>Data preparation</source>
   <translation>Datenaufbereitung</translation>
  </message>
  <message>
   <location filename="../algorithms/base/algorithm.py" />
   <source>'{parameter}' ({name}) cannot be {value}. {advice}</source>
   <translation>„{parameter}“ ({name}) darf nicht {value} sein. {advice}</translation>
  </message>
  <message>
   <location filename="../algorithms/base/algorithm.py" />
   <source>The computer ran out of memory. Close other programs, use larger superpixels or a smaller area, or lower the GeoSLIC memory budget under Settings &gt; Options &gt; Processing.</source>
   <translation>Der Arbeitsspeicher reicht nicht aus. Schließen Sie andere Programme, verwenden Sie größere Superpixel oder ein kleineres Gebiet, oder verringern Sie das Speicherbudget von GeoSLIC unter Einstellungen &gt; Optionen &gt; Verarbeitung.</translation>
  </message>
  <message>
   <location filename="../algorithms/base/algorithm.py" />
   <source>Compiling for this computer. It takes some seconds, and is done only once.</source>
   <translation>GeoSLIC wird für diesen Computer kompiliert. Das dauert einige Sekunden und geschieht nur einmal.</translation>
  </message>
  <message>
   <location filename="../algorithms/base/inputs.py" />
   <source>'{parameter}' is {value}. Enter a finite number.</source>
   <translation>„{parameter}“ ist {value}. Geben Sie eine endliche Zahl ein.</translation>
  </message>
  <message>
   <location filename="../algorithms/base/inputs.py" />
   <source>'{parameter}' is {value:g}. Enter a number above 0.</source>
   <translation>„{parameter}“ ist {value:g}. Geben Sie eine Zahl über 0 ein.</translation>
  </message>
  <message>
   <location filename="../algorithms/base/inputs.py" />
   <source>points</source>
   <translation>Punkte</translation>
  </message>
  <message>
   <location filename="../algorithms/base/inputs.py" />
   <source>lines</source>
   <translation>Linien</translation>
  </message>
  <message>
   <location filename="../algorithms/base/inputs.py" />
   <source>polygons</source>
   <translation>Polygone</translation>
  </message>
  <message>
   <location filename="../algorithms/base/inputs.py" />
   <source>'{name}' has the wrong kind of geometry for '{parameter}'. Choose: {kinds}.</source>
   <translation>„{name}“ hat den falschen Geometrietyp für „{parameter}“. Wählen Sie: {kinds}.</translation>
  </message>
  <message>
   <location filename="../algorithms/base/lists.py" />
   <source>The commas in '{parameter}' ({text}) can be read in two ways. Write decimals with a point, and put spaces or semicolons between the numbers: 1.5; 2; 10</source>
   <translation>Die Kommas in „{parameter}“ ({text}) lassen sich auf zwei Arten lesen. Schreiben Sie Dezimalzahlen mit Punkt und trennen Sie die Zahlen durch Leerzeichen oder Semikolons: 1.5; 2; 10</translation>
  </message>
  <message>
   <location filename="../algorithms/base/lists.py" />
   <source>'{word}' in '{parameter}' is not a number. Put spaces or semicolons between the numbers, and leave out units: 1.5; 2; 10</source>
   <translation>„{word}“ in „{parameter}“ ist keine Zahl. Trennen Sie die Zahlen durch Leerzeichen oder Semikolons und lassen Sie Einheiten weg: 1.5; 2; 10</translation>
  </message>
  <message>
   <location filename="../algorithms/base/parameters.py" />
   <source>Report</source>
   <translation>Bericht</translation>
  </message>
  <message>
   <location filename="../algorithms/base/parameters.py" />
   <source>HTML files (*.html)</source>
   <translation>HTML-Dateien (*.html)</translation>
  </message>
  <message>
   <location filename="../algorithms/base/parameters.py" />
   <source>Choose from: {choices}.</source>
   <translation>Zur Wahl stehen: {choices}.</translation>
  </message>
  <message>
   <location filename="../algorithms/base/parameters.py" />
   <source>Enter a number of {least:g} or more.</source>
   <translation>Geben Sie eine Zahl von mindestens {least:g} ein.</translation>
  </message>
  <message>
   <location filename="../algorithms/base/parameters.py" />
   <source>Enter a number from {least:g} to {most:g}.</source>
   <translation>Geben Sie eine Zahl von {least:g} bis {most:g} ein.</translation>
  </message>
  <message>
   <location filename="../algorithms/boundaryaccuracy.py" />
   <source>Boundary accuracy</source>
   <translation>Genauigkeit der Grenzen</translation>
  </message>
  <message>
   <location filename="../algorithms/boundaryaccuracy.py" />
   <source>Measures how well outlines follow reference boundaries, and shows where they fail.</source>
   <translation>Misst, wie gut Umrisse den Referenzgrenzen folgen, und zeigt, wo sie abweichen.</translation>
  </message>
  <message>
   <location filename="../algorithms/boundaryaccuracy.py" />
   <source>The errors of omission and commission follow Crommelinck et al. (2017): the outlines are clipped to the surroundings of the reference, and both are buffered and compared cell by cell. Completeness, correctness and quality are shares of length within the buffer, without the clip.</source>
   <translation>Auslassungs- und Überschussfehler (Omission und Commission) folgen Crommelinck et al. (2017): Die Umrisse werden auf die Umgebung der Referenz zugeschnitten, dann werden beide gepuffert und Zelle für Zelle verglichen. Vollständigkeit, Korrektheit und Qualität sind Längenanteile innerhalb des Puffers, ohne Zuschnitt.</translation>
  </message>
  <message>
   <location filename="../algorithms/boundaryaccuracy.py" />
   <source>An edge shared by two polygons counts once. Lengths are metres on the ground in any CRS.</source>
   <translation>Eine gemeinsame Kante zweier Polygone zählt einmal. Längen sind in jedem KBS Meter im Gelände.</translation>
  </message>
  <message>
   <location filename="../algorithms/boundaryaccuracy.py" />
   <source>accuracy,omission,commission,completeness,correctness,buffer,validate,cadastre</source>
   <translation>genauigkeit,auslassung,überschuss,omission,commission,vollständigkeit,korrektheit,puffer,validieren,kataster</translation>
  </message>
  <message>
   <location filename="../algorithms/boundaryaccuracy.py" />
   <source>Outlines</source>
   <translation>Umrisse</translation>
  </message>
  <message>
   <location filename="../algorithms/boundaryaccuracy.py" />
   <source>The lines or polygons to assess, from any source.</source>
   <translation>Die zu bewertenden Linien oder Polygone, aus beliebiger Quelle.</translation>
  </message>
  <message>
   <location filename="../algorithms/boundaryaccuracy.py" />
   <source>Buffer</source>
   <translation>Puffer</translation>
  </message>
  <message>
   <location filename="../algorithms/boundaryaccuracy.py" />
   <source>How far an outline may lie from the reference. The default suits pixels of about 5 cm; take one or two pixels for coarser images.</source>
   <translation>Wie weit ein Umriss von der Referenz entfernt liegen darf. Die Vorgabe passt zu Pixeln von etwa 5 cm; nehmen Sie bei gröberen Bildern ein bis zwei Pixel.</translation>
  </message>
  <message>
   <location filename="../algorithms/boundaryaccuracy.py" />
   <source>Clip distance</source>
   <translation>Zuschnittabstand</translation>
  </message>
  <message>
   <location filename="../algorithms/boundaryaccuracy.py" />
   <source>Omission and commission ignore outlines farther than this from the reference. Keep it at three times the buffer.</source>
   <translation>Umrisse, die weiter von der Referenz entfernt sind, zählen für Auslassung und Überschuss nicht. Halten Sie den Wert beim Dreifachen des Puffers.</translation>
  </message>
  <message>
   <location filename="../algorithms/boundaryaccuracy.py" />
   <source>Cell size</source>
   <translation>Zellgröße</translation>
  </message>
  <message>
   <location filename="../algorithms/boundaryaccuracy.py" />
   <source>The cells that omission and commission are counted in. Keep it at half the buffer.</source>
   <translation>Die Zellen, in denen Auslassung und Überschuss gezählt werden. Halten Sie den Wert bei der Hälfte des Puffers.</translation>
  </message>
  <message>
   <location filename="../algorithms/boundaryaccuracy.py" />
   <source>Matched, missed and false lines</source>
   <translation>Passende, fehlende und falsche Linien</translation>
  </message>
  <message>
   <location filename="../algorithms/boundaryaccuracy.py" />
   <source>Outlines within the buffer of the reference (matched), the other outlines (false), and the reference that has no outline within the buffer (missed).</source>
   <translation>Umrisse im Puffer der Referenz (passend), die übrigen Umrisse (falsch) und die Teile der Referenz ohne Umriss im Puffer (fehlend).</translation>
  </message>
  <message>
   <location filename="../algorithms/boundaryaccuracy.py" />
   <source>All figures, with a curve of completeness against buffer width.</source>
   <translation>Alle Kennzahlen, mit einer Kurve der Vollständigkeit nach Pufferbreite.</translation>
  </message>
  <message>
   <location filename="../algorithms/boundaryaccuracy.py" />
   <source>Reading the reference</source>
   <translation>Referenz wird gelesen</translation>
  </message>
  <message>
   <location filename="../algorithms/boundaryaccuracy.py" />
   <source>Reading the outlines</source>
   <translation>Umrisse werden gelesen</translation>
  </message>
  <message>
   <location filename="../algorithms/boundaryaccuracy.py" />
   <source>Measuring</source>
   <translation>Messung läuft</translation>
  </message>
  <message>
   <location filename="../algorithms/boundaryaccuracy.py" />
   <source>'{name}' has no CRS. It is taken to have that of the other layer, or else to be in metres.</source>
   <translation>„{name}“ hat kein KBS. Es wird das des anderen Layers angenommen, andernfalls die Einheit Meter.</translation>
  </message>
  <message>
   <location filename="../algorithms/boundaryaccuracy.py" />
   <source>In a very large temporary layer, false lines are grouped and simplified by up to half the buffer. Lengths stay exact, and so do lines that are saved to a file.</source>
   <translation>In einem sehr großen temporären Layer werden falsche Linien zusammengefasst und um bis zu den halben Puffer vereinfacht. Die Längen bleiben exakt, ebenso Linien, die in einer Datei gespeichert werden.</translation>
  </message>
  <message>
   <location filename="../algorithms/boundaryaccuracy.py" />
   <source>Status</source>
   <translation>Status</translation>
  </message>
  <message>
   <location filename="../algorithms/boundaryaccuracy.py" />
   <source>Length (m)</source>
   <translation>Länge (m)</translation>
  </message>
  <message>
   <location filename="../algorithms/boundaryaccuracy.py" />
   <source>Missed</source>
   <translation>Fehlend</translation>
  </message>
  <message>
   <location filename="../algorithms/boundaryaccuracy.py" />
   <source>Matched</source>
   <translation>Passend</translation>
  </message>
  <message>
   <location filename="../algorithms/boundaryaccuracy.py" />
   <source>False</source>
   <translation>Falsch</translation>
  </message>
  <message>
   <location filename="../algorithms/buildings.py" />
   <source>Extract buildings</source>
   <translation>Gebäude extrahieren</translation>
  </message>
  <message>
   <location filename="../algorithms/buildings.py" />
   <source>buildings,footprints,roofs,houses,mask,dsm,ndsm,lidar,stereo,drone,eslic,urban</source>
   <translation>gebäude,grundrisse,hausumringe,dächer,häuser,maske,dom,ndom,dsm,ndsm,lidar,stereo,drohne,eslic,stadt</translation>
  </message>
  <message>
   <location filename="../algorithms/buildings.py" />
   <source>Finds buildings in an image and a surface model, without training data.</source>
   <translation>Findet Gebäude in einem Bild und einem Oberflächenmodell, ohne Trainingsdaten.</translation>
  </message>
  <message>
   <location filename="../algorithms/buildings.py" />
   <source>It takes what stands above the ground, tells roofs from trees by colour, texture and shape, and outlines them with superpixels at five scales. Multispectral, colour and panchromatic images of 1 m or finer all work. Buildings that touch come out as one.</source>
   <translation>Das Werkzeug nimmt alles, was über den Boden ragt, unterscheidet Dächer von Bäumen nach Farbe, Textur und Form und umgrenzt sie mit Superpixeln in fünf Größenstufen. Geeignet sind Multispektral-, Farb- und panchromatische Bilder mit 1 m Auflösung oder feiner. Gebäude, die sich berühren, werden als eines ausgegeben.</translation>
  </message>
  <message>
   <location filename="../algorithms/buildings.py" />
   <source>Image</source>
   <translation>Bild</translation>
  </message>
  <message>
   <location filename="../algorithms/buildings.py" />
   <source>An orthoimage, or an unrectified image with a height map of the same size.</source>
   <translation>Ein Orthobild oder ein nicht entzerrtes Bild mit einer Höhenkarte gleicher Größe.</translation>
  </message>
  <message>
   <location filename="../algorithms/buildings.py" />
   <source>Surface model (DSM)</source>
   <translation>Oberflächenmodell (DOM)</translation>
  </message>
  <message>
   <location filename="../algorithms/buildings.py" />
   <source>Heights of roofs, trees and ground. Any resolution, extent and CRS will do.</source>
   <translation>Höhen von Dächern, Bäumen und Boden. Auflösung, Ausdehnung und KBS sind beliebig.</translation>
  </message>
  <message>
   <location filename="../algorithms/buildings.py" />
   <source>The surface model holds heights above the ground (nDSM)</source>
   <translation>Das Oberflächenmodell enthält Höhen über Grund (nDOM)</translation>
  </message>
  <message>
   <location filename="../algorithms/buildings.py" />
   <source>No terrain is then taken off.</source>
   <translation>Das Gelände wird dann nicht abgezogen.</translation>
  </message>
  <message>
   <location filename="../algorithms/buildings.py" />
   <source>Terrain model (DTM)</source>
   <translation>Geländemodell (DGM)</translation>
  </message>
  <message>
   <location filename="../algorithms/buildings.py" />
   <source>Heights of the bare ground. Without it, the ground is estimated from the DSM.</source>
   <translation>Höhen des bloßen Geländes. Ohne DGM wird das Gelände aus dem DOM geschätzt.</translation>
  </message>
  <message>
   <location filename="../algorithms/buildings.py" />
   <source>Lowest building</source>
   <translation>Niedrigstes Gebäude</translation>
  </message>
  <message>
   <location filename="../algorithms/buildings.py" />
   <source>Its height above the ground.</source>
   <translation>Seine Höhe über Grund.</translation>
  </message>
  <message>
   <location filename="../algorithms/buildings.py" />
   <source>Smallest building (m²)</source>
   <translation>Kleinstes Gebäude (m²)</translation>
  </message>
  <message>
   <location filename="../algorithms/buildings.py" />
   <source>Smaller ones are left out.</source>
   <translation>Kleinere werden weggelassen.</translation>
  </message>
  <message>
   <location filename="../algorithms/buildings.py" />
   <source>Square off the outlines</source>
   <translation>Umrisse rechtwinklig machen</translation>
  </message>
  <message>
   <location filename="../algorithms/buildings.py" />
   <source>Fits straight walls at right angles. Clearly oblique walls stay oblique.</source>
   <translation>Passt gerade Wände im rechten Winkel ein. Deutlich schräge Wände bleiben schräg.</translation>
  </message>
  <message>
   <location filename="../algorithms/buildings.py" />
   <source>Number of buildings</source>
   <translation>Anzahl der Gebäude</translation>
  </message>
  <message>
   <location filename="../algorithms/buildings.py" />
   <source>Simplify outlines by (automatic if not set)</source>
   <translation>Umrisse vereinfachen um (ohne Angabe automatisch)</translation>
  </message>
  <message>
   <location filename="../algorithms/buildings.py" />
   <source>Outlines move by up to this distance. At 0 they follow the pixels.</source>
   <translation>Umrisse verschieben sich höchstens um diesen Abstand. Bei 0 folgen sie den Pixeln.</translation>
  </message>
  <message>
   <location filename="../algorithms/buildings.py" />
   <source>Widest building</source>
   <translation>Breitestes Gebäude</translation>
  </message>
  <message>
   <location filename="../algorithms/buildings.py" />
   <source>Across its narrow side. Anything wider is taken for terrain, without a DTM.</source>
   <translation>Gemessen an der Schmalseite. Ohne DGM gilt alles Breitere als Gelände.</translation>
  </message>
  <message>
   <location filename="../algorithms/buildings.py" />
   <source>Fill the DSM's voids</source>
   <translation>Lücken im DOM füllen</translation>
  </message>
  <message>
   <location filename="../algorithms/buildings.py" />
   <source>Switch it off if nodata in the surface model stands for the ground.</source>
   <translation>Schalten Sie dies aus, wenn Leerwerte im Oberflächenmodell für den Boden stehen.</translation>
  </message>
  <message>
   <location filename="../algorithms/buildings.py" />
   <source>SLIC leaves out the edge term and absorbs stray parts. It is for comparison.</source>
   <translation>SLIC lässt den Kantenterm weg und schlägt abgetrennte Teile den Nachbarn zu. Es dient dem Vergleich.</translation>
  </message>
  <message>
   <location filename="../algorithms/buildings.py" />
   <source>Pixel size of an image without georeferencing</source>
   <translation>Pixelgröße eines Bildes ohne Georeferenzierung</translation>
  </message>
  <message>
   <location filename="../algorithms/buildings.py" />
   <source>On the ground. If it is not set, such a pixel is taken as one metre.</source>
   <translation>Im Gelände. Ohne Angabe gilt ein solches Pixel als ein Meter.</translation>
  </message>
  <message>
   <location filename="../algorithms/buildings.py" />
   <source>An nDSM needs no terrain model. Clear the DTM, or untick '{parameter}'.</source>
   <translation>Ein nDOM braucht kein Geländemodell. Entfernen Sie das DGM oder den Haken bei „{parameter}“.</translation>
  </message>
  <message>
   <location filename="../algorithms/buildings.py" />
   <source>Reading the image</source>
   <translation>Bild wird gelesen</translation>
  </message>
  <message>
   <location filename="../algorithms/buildings.py" />
   <source>Writing the buildings</source>
   <translation>Gebäude werden geschrieben</translation>
  </message>
  <message>
   <location filename="../algorithms/composition.py" />
   <source>Land-cover composition</source>
   <translation>Zusammensetzung der Landbedeckung</translation>
  </message>
  <message>
   <location filename="../algorithms/composition.py" />
   <source>land cover,classes,categories,shares,fractions,pattern,landscape,aggregate</source>
   <translation>landbedeckung,bodenbedeckung,land cover,klassen,kategorien,anteile,muster,landschaft,aggregieren</translation>
  </message>
  <message>
   <location filename="../algorithms/composition.py" />
   <source>Turns a map of classes into the share of each class in square windows.</source>
   <translation>Berechnet aus einer Klassenkarte den Anteil jeder Klasse in quadratischen Fenstern.</translation>
  </message>
  <message>
   <location filename="../algorithms/composition.py" />
   <source>Segment the result with 'SLIC superpixels' and the Jensen-Shannon distance to find areas with the same mix of classes. Shares are of a window's valid pixels, so they sum to one. Bands take the class names of the layer's style or file.</source>
   <translation>Segmentieren Sie das Ergebnis mit „SLIC-Superpixel“ und der Jensen-Shannon-Distanz, um Gebiete mit gleicher Klassenmischung zu finden. Die Anteile beziehen sich auf die gültigen Pixel eines Fensters und ergeben daher zusammen eins. Die Kanäle erhalten die Klassennamen aus dem Stil oder der Datei des Layers.</translation>
  </message>
  <message>
   <location filename="../algorithms/composition.py" />
   <source>Map of classes</source>
   <translation>Klassenkarte</translation>
  </message>
  <message>
   <location filename="../algorithms/composition.py" />
   <source>A raster of whole numbers that stand for classes, such as land cover.</source>
   <translation>Ein Raster aus ganzen Zahlen, die für Klassen stehen, etwa der Landbedeckung.</translation>
  </message>
  <message>
   <location filename="../algorithms/composition.py" />
   <source>Window (pixels)</source>
   <translation>Fenster (Pixel)</translation>
  </message>
  <message>
   <location filename="../algorithms/composition.py" />
   <source>The side of a window. Choose one that is large enough to hold the local mix.</source>
   <translation>Die Seitenlänge eines Fensters. Wählen Sie es so groß, dass es die örtliche Mischung erfasst.</translation>
  </message>
  <message>
   <location filename="../algorithms/composition.py" />
   <source>Band</source>
   <translation>Kanal</translation>
  </message>
  <message>
   <location filename="../algorithms/composition.py" />
   <source>The band that holds the classes.</source>
   <translation>Der Kanal, der die Klassen enthält.</translation>
  </message>
  <message>
   <location filename="../algorithms/composition.py" />
   <source>Keep partial windows at the edge</source>
   <translation>Unvollständige Fenster am Rand behalten</translation>
  </message>
  <message>
   <location filename="../algorithms/composition.py" />
   <source>Otherwise the last columns and rows are dropped if they do not fill a window.</source>
   <translation>Andernfalls entfallen die letzten Spalten und Zeilen, wenn sie kein Fenster füllen.</translation>
  </message>
  <message>
   <location filename="../algorithms/composition.py" />
   <source>Least valid pixels in a window (%)</source>
   <translation>Mindestanteil gültiger Pixel im Fenster (%)</translation>
  </message>
  <message>
   <location filename="../algorithms/composition.py" />
   <source>A window with fewer valid pixels, or with none, becomes nodata.</source>
   <translation>Ein Fenster mit weniger oder gar keinen gültigen Pixeln erhält den Leerwert.</translation>
  </message>
  <message>
   <location filename="../algorithms/composition.py" />
   <source>Class shares</source>
   <translation>Klassenanteile</translation>
  </message>
  <message>
   <location filename="../algorithms/composition.py" />
   <source>A band for each class, by rising value, with shares from 0 to 1.</source>
   <translation>Ein Kanal je Klasse, nach Wert aufsteigend, mit Anteilen von 0 bis 1.</translation>
  </message>
  <message>
   <location filename="../algorithms/composition.py" />
   <source>Writing the shares</source>
   <translation>Anteile werden geschrieben</translation>
  </message>
  <message>
   <location filename="../algorithms/eslic.py" />
   <source>Edge-based superpixels (ESLIC)</source>
   <translation>Kantenbasierte Superpixel (ESLIC)</translation>
  </message>
  <message>
   <location filename="../algorithms/eslic.py" />
   <source>superpixels,segmentation,eslic,edges,gradient,texture,glcm,urban,multispectral</source>
   <translation>superpixel,segmentierung,eslic,kanten,gradient,textur,glcm,stadt,multispektral</translation>
  </message>
  <message>
   <location filename="../algorithms/eslic.py" />
   <source>Splits an image into superpixels by its bands, its edges and its texture.</source>
   <translation>Zerlegt ein Bild nach seinen Kanälen, seinen Kanten und seiner Textur in Superpixel.</translation>
  </message>
  <message>
   <location filename="../algorithms/eslic.py" />
   <source>Gradient and co-occurrence contrast count as two more bands. Parts that come apart stay segments of their own, so small details survive and there are more segments than with SLIC.</source>
   <translation>Gradient und Kontrast der Grauwertematrix (GLCM) zählen als zwei weitere Kanäle. Abgetrennte Teile bleiben eigene Segmente. So bleiben kleine Details erhalten, und es entstehen mehr Segmente als mit SLIC.</translation>
  </message>
  <message>
   <location filename="../algorithms/eslic.py" />
   <source>The raster to segment.</source>
   <translation>Das zu segmentierende Raster.</translation>
  </message>
  <message>
   <location filename="../algorithms/eslic.py" />
   <source>Weight of the edge term</source>
   <translation>Gewicht des Kantenterms</translation>
  </message>
  <message>
   <location filename="../algorithms/eslic.py" />
   <source>Higher values part smooth from textured areas more firmly; 0 leaves only colour.</source>
   <translation>Höhere Werte trennen glatte und texturierte Flächen stärker; bei 0 zählt nur die Farbe.</translation>
  </message>
  <message>
   <location filename="../algorithms/eslic.py" />
   <source>Smallest segment (% of the mean area)</source>
   <translation>Kleinstes Segment (% der mittleren Fläche)</translation>
  </message>
  <message>
   <location filename="../algorithms/eslic.py" />
   <source>Smaller specks join their most similar neighbour. At 0 every part is kept, as in the published method, which can give ten times as many segments.</source>
   <translation>Kleinere Splitter gehen im ähnlichsten Nachbarn auf. Bei 0 bleibt wie im veröffentlichten Verfahren jeder Teil erhalten, was zehnmal so viele Segmente ergeben kann.</translation>
  </message>
  <message>
   <location filename="../algorithms/eslic.py" />
   <source>Edge-based superpixels</source>
   <translation>Kantenbasierte Superpixel</translation>
  </message>
  <message>
   <location filename="../algorithms/filldsm.py" />
   <source>Fill DSM voids</source>
   <translation>DOM-Lücken füllen</translation>
  </message>
  <message>
   <location filename="../algorithms/filldsm.py" />
   <source>dsm,dem,voids,holes,gaps,nodata,fill,interpolate,stereo,height map,eslic</source>
   <translation>dom,dhm,dsm,dem,lücken,löcher,fehlstellen,leerwert,nodata,füllen,interpolieren,stereo,höhenkarte,eslic</translation>
  </message>
  <message>
   <location filename="../algorithms/filldsm.py" />
   <source>Fills the holes of a surface model, and keeps the edges of roofs sharp.</source>
   <translation>Füllt die Löcher eines Oberflächenmodells und hält dabei die Dachkanten scharf.</translation>
  </message>
  <message>
   <location filename="../algorithms/filldsm.py" />
   <source>The image around each void is split into superpixels, and each cell takes its height from known cells of the same one. Known heights do not change. Where the image has no pixel, a void stays.</source>
   <translation>Das Bild wird um jede Lücke in Superpixel zerlegt, und jede Zelle erhält ihre Höhe aus den bekannten Zellen desselben Superpixels. Bekannte Höhen ändern sich nicht. Wo das Bild kein Pixel hat, bleibt die Lücke.</translation>
  </message>
  <message>
   <location filename="../algorithms/filldsm.py" />
   <source>An image of the same place, with any bands, resolution and CRS.</source>
   <translation>Ein Bild desselben Gebiets. Kanäle, Auflösung und KBS sind beliebig.</translation>
  </message>
  <message>
   <location filename="../algorithms/filldsm.py" />
   <source>Heights, with nodata in the voids. A height map of the image's size works too.</source>
   <translation>Höhen, mit Leerwerten in den Lücken. Auch eine Höhenkarte in der Größe des Bildes ist möglich.</translation>
  </message>
  <message>
   <location filename="../algorithms/filldsm.py" />
   <source>Size of the superpixels</source>
   <translation>Größe der Superpixel</translation>
  </message>
  <message>
   <location filename="../algorithms/filldsm.py" />
   <source>About the width of a house. It should be larger than most voids.</source>
   <translation>Etwa die Breite eines Hauses. Der Wert sollte größer sein als die meisten Lücken.</translation>
  </message>
  <message>
   <location filename="../algorithms/filldsm.py" />
   <source>Filled DSM</source>
   <translation>Gefülltes DOM</translation>
  </message>
  <message>
   <location filename="../algorithms/filldsm.py" />
   <source>The surface model on its own grid and in its own unit, with the voids filled.</source>
   <translation>Das Oberflächenmodell in seinem eigenen Raster und seiner eigenen Einheit, mit gefüllten Lücken.</translation>
  </message>
  <message>
   <location filename="../algorithms/filldsm.py" />
   <source>Writing the heights</source>
   <translation>Höhen werden geschrieben</translation>
  </message>
  <message>
   <location filename="../algorithms/gridslico.py" />
   <source>Superpixels on a statistical grid</source>
   <translation>Superpixel auf statistischem Gitter</translation>
  </message>
  <message>
   <location filename="../algorithms/gridslico.py" />
   <source>superpixels,slico,grid,statistics,inspire,etrs89,laea,cells,reporting units</source>
   <translation>superpixel,slico,gitter,grid,statistik,inspire,etrs89,laea,zellen,berichtseinheiten</translation>
  </message>
  <message>
   <location filename="../algorithms/gridslico.py" />
   <source>Makes exactly one superpixel for each cell of a statistical grid.</source>
   <translation>Erzeugt für jede Zelle eines statistischen Gitters genau ein Superpixel.</translation>
  </message>
  <message>
   <location filename="../algorithms/gridslico.py" />
   <source>The superpixels follow the image where the squares cut through it, and still join to your tables by the INSPIRE code in cell_id. Every cell that holds the centre of a valid pixel gets one. The method is SLICO, seeded at the cell centres (Lang and Csillik 2017).</source>
   <translation>Die Superpixel folgen dem Bild, wo die Quadrate es zerschneiden, und lassen sich dennoch über den INSPIRE-Code in cell_id mit Ihren Tabellen verknüpfen. Jede Zelle, in der der Mittelpunkt eines gültigen Pixels liegt, erhält eines. Das Verfahren ist SLICO mit Startpunkten in den Zellmitten (Lang und Csillik 2017).</translation>
  </message>
  <message>
   <location filename="../algorithms/gridslico.py" />
   <source>The raster to segment. It must have a CRS.</source>
   <translation>Das zu segmentierende Raster. Es muss ein KBS haben.</translation>
  </message>
  <message>
   <location filename="../algorithms/gridslico.py" />
   <source>Regularity</source>
   <translation>Regelmäßigkeit</translation>
  </message>
  <message>
   <location filename="../algorithms/gridslico.py" />
   <source>Higher keeps superpixels closer to their squares; lower follows the image more.</source>
   <translation>Bei höheren Werten bleiben die Superpixel näher an ihren Quadraten, bei niedrigeren folgen sie stärker dem Bild.</translation>
  </message>
  <message>
   <location filename="../algorithms/gridslico.py" />
   <source>Grid superpixels</source>
   <translation>Gitter-Superpixel</translation>
  </message>
  <message>
   <location filename="../algorithms/gridslico.py" />
   <source>Grid cells</source>
   <translation>Gitterzellen</translation>
  </message>
  <message>
   <location filename="../algorithms/gridslico.py" />
   <source>The plain cells, in the grid's CRS, with the same codes and statistics.</source>
   <translation>Die unveränderten Zellen im KBS des Gitters, mit denselben Codes und Statistiken.</translation>
  </message>
  <message>
   <location filename="../algorithms/gridslico.py" />
   <source>Compares the superpixels with the squares, in maps and plots.</source>
   <translation>Vergleicht die Superpixel in Karten und Diagrammen mit den Quadraten.</translation>
  </message>
  <message>
   <location filename="../algorithms/gridslico.py" />
   <source>'{name}' has no CRS, so its place on the grid is unknown. Assign one in the layer's properties, or georeference the image.</source>
   <translation>„{name}“ hat kein KBS, daher ist die Lage im Gitter unbekannt. Weisen Sie in den Layereigenschaften eines zu, oder georeferenzieren Sie das Bild.</translation>
  </message>
  <message>
   <location filename="../algorithms/gridslico.py" />
   <source>Writing the cells</source>
   <translation>Zellen werden geschrieben</translation>
  </message>
  <message>
   <location filename="../algorithms/gridslico.py" />
   <source>Std. dev. in the superpixel</source>
   <translation>Std.-Abw. im Superpixel</translation>
  </message>
  <message>
   <location filename="../algorithms/gridslico.py" />
   <source>Std. dev. in the cell</source>
   <translation>Std.-Abw. in der Zelle</translation>
  </message>
  <message>
   <location filename="../algorithms/gridslico.py" />
   <source>Shift of the centre (m)</source>
   <translation>Verschiebung des Mittelpunkts (m)</translation>
  </message>
  <message>
   <location filename="../algorithms/gridslico.py" />
   <source>Share of the cell covered</source>
   <translation>Abgedeckter Anteil der Zelle</translation>
  </message>
  <message>
   <location filename="../algorithms/gridslico.py" />
   <source>Cell code</source>
   <translation>Zellcode</translation>
  </message>
  <message>
   <location filename="../algorithms/gridslico.py" />
   <source>Short code</source>
   <translation>Kurzcode</translation>
  </message>
  <message>
   <location filename="../algorithms/gridslico.py" />
   <source>Parent cell</source>
   <translation>Übergeordnete Zelle</translation>
  </message>
  <message>
   <location filename="../algorithms/gridslico.py" />
   <source>Cell before splitting</source>
   <translation>Zelle vor der Teilung</translation>
  </message>
  <message>
   <location filename="../algorithms/gridslico.py" />
   <source>Times split</source>
   <translation>Anzahl der Teilungen</translation>
  </message>
  <message>
   <location filename="../algorithms/gridslico.py" />
   <source>Area of the valid pixels (m²)</source>
   <translation>Fläche der gültigen Pixel (m²)</translation>
  </message>
  <message>
   <location filename="../algorithms/gridslico.py" />
   <source>Own grid layer</source>
   <translation>Eigener Gitterlayer</translation>
  </message>
  <message>
   <location filename="../algorithms/gridslico.py" />
   <source>CRS of the grid</source>
   <translation>KBS des Gitters</translation>
  </message>
  <message>
   <location filename="../algorithms/gridslico.py" />
   <source>Split mixed cells (times)</source>
   <translation>Gemischte Zellen teilen (wie oft)</translation>
  </message>
  <message>
   <location filename="../algorithms/merge.py" />
   <source>Merge segments into objects</source>
   <translation>Segmente zu Objekten verschmelzen</translation>
  </message>
  <message>
   <location filename="../algorithms/merge.py" />
   <source>merge,join,region merging,objects,obia,segmentation,roofs,fields,roads</source>
   <translation>verschmelzen,zusammenführen,region merging,objekte,obia,segmentierung,dächer,felder,straßen</translation>
  </message>
  <message>
   <location filename="../algorithms/merge.py" />
   <source>Joins similar neighbouring segments into objects such as roofs, fields and roads.</source>
   <translation>Verschmilzt ähnliche benachbarte Segmente zu Objekten wie Dächern, Feldern und Straßen.</translation>
  </message>
  <message>
   <location filename="../algorithms/merge.py" />
   <source>Small, alike neighbours with a long common boundary are joined first. Set a threshold, a number of objects, or neither; with both, merging ends at whichever comes first.</source>
   <translation>Kleine, ähnliche Nachbarn mit langer gemeinsamer Grenze werden zuerst verschmolzen. Geben Sie einen Schwellenwert, eine Anzahl von Objekten oder keines von beiden an; sind beide angegeben, endet das Verschmelzen, sobald eines erreicht ist.</translation>
  </message>
  <message>
   <location filename="../algorithms/merge.py" />
   <source>The raster by whose values the segments are compared.</source>
   <translation>Das Raster, nach dessen Werten die Segmente verglichen werden.</translation>
  </message>
  <message>
   <location filename="../algorithms/merge.py" />
   <source>Segments</source>
   <translation>Segmente</translation>
  </message>
  <message>
   <location filename="../algorithms/merge.py" />
   <source>Polygons or a label raster, from any tool and in any CRS. They are laid on the image's pixels, and each connected part counts as a segment.</source>
   <translation>Polygone oder ein Labelraster, aus beliebigem Werkzeug und in beliebigem KBS. Sie werden auf die Pixel des Bildes übertragen, und jeder zusammenhängende Teil zählt als ein Segment.</translation>
  </message>
  <message>
   <location filename="../algorithms/merge.py" />
   <source>Threshold (estimated if not set)</source>
   <translation>Schwellenwert (ohne Angabe geschätzt)</translation>
  </message>
  <message>
   <location filename="../algorithms/merge.py" />
   <source>Neighbours are joined while their means differ by no more than this: in CIELAB for red, green and blue, otherwise in the raster's units. The log shows the estimate; raise it for larger objects.</source>
   <translation>Nachbarn werden verschmolzen, solange sich ihre Mittelwerte höchstens um diesen Wert unterscheiden: bei Rot, Grün und Blau in CIELAB, sonst in den Einheiten des Rasters. Das Protokoll zeigt den Schätzwert; erhöhen Sie ihn für größere Objekte.</translation>
  </message>
  <message>
   <location filename="../algorithms/merge.py" />
   <source>Number of objects</source>
   <translation>Anzahl der Objekte</translation>
  </message>
  <message>
   <location filename="../algorithms/merge.py" />
   <source>Merging ends when this many objects are left.</source>
   <translation>Das Verschmelzen endet, wenn noch so viele Objekte übrig sind.</translation>
  </message>
  <message>
   <location filename="../algorithms/merge.py" />
   <source>Minimum area (m²)</source>
   <translation>Mindestfläche (m²)</translation>
  </message>
  <message>
   <location filename="../algorithms/merge.py" />
   <source>Smaller objects join a neighbour, whatever the threshold.</source>
   <translation>Kleinere Objekte gehen unabhängig vom Schwellenwert in einem Nachbarn auf.</translation>
  </message>
  <message>
   <location filename="../algorithms/merge.py" />
   <source>Heights, as one more band. Any resolution, extent and CRS will do.</source>
   <translation>Höhen, als weiterer Kanal. Auflösung, Ausdehnung und KBS sind beliebig.</translation>
  </message>
  <message>
   <location filename="../algorithms/merge.py" />
   <source>Objects</source>
   <translation>Objekte</translation>
  </message>
  <message>
   <location filename="../algorithms/merge.py" />
   <source>Number of segments</source>
   <translation>Anzahl der Segmente</translation>
  </message>
  <message>
   <location filename="../algorithms/options/area.py" />
   <source>Bands (all if not set)</source>
   <translation>Kanäle (ohne Angabe alle)</translation>
  </message>
  <message>
   <location filename="../algorithms/options/area.py" />
   <source>The bands to use, in this order. An alpha band only marks missing pixels.</source>
   <translation>Die zu verwendenden Kanäle, in dieser Reihenfolge. Ein Alphakanal kennzeichnet nur fehlende Pixel.</translation>
  </message>
  <message>
   <location filename="../algorithms/options/area.py" />
   <source>Mask polygons</source>
   <translation>Maskenpolygone</translation>
  </message>
  <message>
   <location filename="../algorithms/options/area.py" />
   <source>Only pixels whose centre lies in these polygons are used.</source>
   <translation>Es werden nur Pixel verwendet, deren Mittelpunkt in diesen Polygonen liegt.</translation>
  </message>
  <message>
   <location filename="../algorithms/options/area.py" />
   <source>Mask raster</source>
   <translation>Maskenraster</translation>
  </message>
  <message>
   <location filename="../algorithms/options/area.py" />
   <source>Only pixels where this raster is neither 0 nor nodata are used.</source>
   <translation>Es werden nur Pixel verwendet, an denen dieses Raster weder 0 noch den Leerwert hat.</translation>
  </message>
  <message>
   <location filename="../algorithms/options/area.py" />
   <source>Extent</source>
   <translation>Ausdehnung</translation>
  </message>
  <message>
   <location filename="../algorithms/options/area.py" />
   <source>Only this part of the image is read. It is a quick way to try settings.</source>
   <translation>Nur dieser Teil des Bildes wird gelesen. So lassen sich Einstellungen schnell ausprobieren.</translation>
  </message>
  <message>
   <location filename="../algorithms/options/area.py" />
   <source>The extent does not overlap the image. Check its numbers and its CRS, or clear it.</source>
   <translation>Die Ausdehnung überlappt das Bild nicht. Prüfen Sie ihre Werte und ihr KBS, oder leeren Sie das Feld.</translation>
  </message>
  <message>
   <location filename="../algorithms/options/buildings.py" />
   <source>From the file</source>
   <translation>Aus der Datei</translation>
  </message>
  <message>
   <location filename="../algorithms/options/buildings.py" />
   <source>Red, green, blue, NIR (aerial, NAIP, Pléiades)</source>
   <translation>Rot, Grün, Blau, NIR (Luftbild, NAIP, Pléiades)</translation>
  </message>
  <message>
   <location filename="../algorithms/options/buildings.py" />
   <source>Blue, green, red, NIR (GeoEye, QuickBird, SkySat)</source>
   <translation>Blau, Grün, Rot, NIR (GeoEye, QuickBird, SkySat)</translation>
  </message>
  <message>
   <location filename="../algorithms/options/buildings.py" />
   <source>WorldView-2 or 3, eight bands</source>
   <translation>WorldView-2 oder 3, acht Kanäle</translation>
  </message>
  <message>
   <location filename="../algorithms/options/buildings.py" />
   <source>Red, green, blue</source>
   <translation>Rot, Grün, Blau</translation>
  </message>
  <message>
   <location filename="../algorithms/options/buildings.py" />
   <source>NIR, red, green (colour infrared)</source>
   <translation>NIR, Rot, Grün (Farbinfrarot)</translation>
  </message>
  <message>
   <location filename="../algorithms/options/buildings.py" />
   <source>Blue, green, red, red edge, NIR (RapidEye)</source>
   <translation>Blau, Grün, Rot, Red Edge, NIR (RapidEye)</translation>
  </message>
  <message>
   <location filename="../algorithms/options/buildings.py" />
   <source>Panchromatic, or no known bands</source>
   <translation>Panchromatisch oder keine bekannten Kanäle</translation>
  </message>
  <message>
   <location filename="../algorithms/options/buildings.py" />
   <source>Order of the bands</source>
   <translation>Reihenfolge der Kanäle</translation>
  </message>
  <message>
   <location filename="../algorithms/options/buildings.py" />
   <source>Colour helps to tell trees from roofs. The log shows which bands were taken for what.</source>
   <translation>Farbe hilft, Bäume von Dächern zu unterscheiden. Das Protokoll zeigt, welcher Kanal wofür verwendet wurde.</translation>
  </message>
  <message>
   <location filename="../algorithms/options/buildings.py" />
   <source>Red band</source>
   <translation>Roter Kanal</translation>
  </message>
  <message>
   <location filename="../algorithms/options/buildings.py" />
   <source>Green band</source>
   <translation>Grüner Kanal</translation>
  </message>
  <message>
   <location filename="../algorithms/options/buildings.py" />
   <source>Blue band</source>
   <translation>Blauer Kanal</translation>
  </message>
  <message>
   <location filename="../algorithms/options/buildings.py" />
   <source>Near-infrared band</source>
   <translation>Nahinfrarot-Kanal</translation>
  </message>
  <message>
   <location filename="../algorithms/options/buildings.py" />
   <source>If set, it overrides the order of the bands.</source>
   <translation>Eine Angabe hier hat Vorrang vor der Reihenfolge der Kanäle.</translation>
  </message>
  <message>
   <location filename="../algorithms/options/buildings.py" />
   <source>Bands: {roles}.</source>
   <translation>Kanäle: {roles}.</translation>
  </message>
  <message>
   <location filename="../algorithms/options/buildings.py" />
   <source>Without colour, trees are told by their texture and shape alone.</source>
   <translation>Ohne Farbe werden Bäume allein an Textur und Form erkannt.</translation>
  </message>
  <message>
   <location filename="../algorithms/options/buildings.py" />
   <source>Highest NDVI of a roof (automatic if not set)</source>
   <translation>Höchster NDVI eines Dachs (ohne Angabe automatisch)</translation>
  </message>
  <message>
   <location filename="../algorithms/options/buildings.py" />
   <source>If set, pixels above it are vegetation whatever their shape.</source>
   <translation>Falls angegeben, gelten Pixel über diesem Wert unabhängig von der Form als Vegetation.</translation>
  </message>
  <message>
   <location filename="../algorithms/options/buildings.py" />
   <source>Highest greenness (automatic if not set)</source>
   <translation>Höchster Grünindex (ohne Angabe automatisch)</translation>
  </message>
  <message>
   <location filename="../algorithms/options/buildings.py" />
   <source>The same for (2 × green − red − blue) / (red + green + blue).</source>
   <translation>Dasselbe für (2 × Grün − Rot − Blau) / (Rot + Grün + Blau).</translation>
  </message>
  <message>
   <location filename="../algorithms/options/buildings.py" />
   <source>Highest roughness (automatic if not set)</source>
   <translation>Höchste Rauigkeit (ohne Angabe automatisch)</translation>
  </message>
  <message>
   <location filename="../algorithms/options/buildings.py" />
   <source>Rougher surfaces count as trees. Raise it if roofs are missed.</source>
   <translation>Rauere Oberflächen gelten als Bäume. Erhöhen Sie den Wert, wenn Dächer fehlen.</translation>
  </message>
  <message>
   <location filename="../algorithms/options/buildings.py" />
   <source>Brightest shadow (automatic if not set)</source>
   <translation>Hellster Schatten (ohne Angabe automatisch)</translation>
  </message>
  <message>
   <location filename="../algorithms/options/buildings.py" />
   <source>As a mean of the bands. In shadow only the shape of the surface shows a roof.</source>
   <translation>Als Mittelwert der Kanäle. Im Schatten ist ein Dach nur an der Form der Oberfläche zu erkennen.</translation>
  </message>
  <message>
   <location filename="../algorithms/options/buildings.py" />
   <source>greenness</source>
   <translation>Grünindex</translation>
  </message>
  <message>
   <location filename="../algorithms/options/buildings.py" />
   <source>roughness</source>
   <translation>Rauigkeit</translation>
  </message>
  <message>
   <location filename="../algorithms/options/buildings.py" />
   <source>shadow</source>
   <translation>Schatten</translation>
  </message>
  <message>
   <location filename="../algorithms/options/buildings.py" />
   <source>Thresholds: {limits}.</source>
   <translation>Schwellenwerte: {limits}.</translation>
  </message>
  <message>
   <location filename="../algorithms/options/buildings.py" />
   <source>'{parameter}' is not used, as the bands for it are not known.</source>
   <translation>„{parameter}“ wird nicht verwendet, weil die dafür nötigen Kanäle nicht bekannt sind.</translation>
  </message>
  <message>
   <location filename="../algorithms/options/buildings.py" />
   <source>Buildings</source>
   <translation>Gebäude</translation>
  </message>
  <message>
   <location filename="../algorithms/options/buildings.py" />
   <source>A polygon for each building or block, with its area and its mean and greatest height above the ground.</source>
   <translation>Ein Polygon je Gebäude oder Block, mit Fläche sowie mittlerer und größter Höhe über Grund.</translation>
  </message>
  <message>
   <location filename="../algorithms/options/buildings.py" />
   <source>Building mask</source>
   <translation>Gebäudemaske</translation>
  </message>
  <message>
   <location filename="../algorithms/options/buildings.py" />
   <source>On the image's pixels: 1 is a building, 0 is not, and 255 is nodata.</source>
   <translation>Auf den Pixeln des Bildes: 1 ist Gebäude, 0 kein Gebäude und 255 der Leerwert.</translation>
  </message>
  <message>
   <location filename="../algorithms/options/buildings.py" />
   <source>The surface without voids, in metres.</source>
   <translation>Die Oberfläche ohne Lücken, in Metern.</translation>
  </message>
  <message>
   <location filename="../algorithms/options/buildings.py" />
   <source>Height above ground</source>
   <translation>Höhe über Grund</translation>
  </message>
  <message>
   <location filename="../algorithms/options/buildings.py" />
   <source>The surface less the terrain, in metres.</source>
   <translation>Die Oberfläche abzüglich des Geländes, in Metern.</translation>
  </message>
  <message>
   <location filename="../algorithms/options/buildings.py" />
   <source>Vegetation and shadow</source>
   <translation>Vegetation und Schatten</translation>
  </message>
  <message>
   <location filename="../algorithms/options/buildings.py" />
   <source>1 is vegetation by colour, 2 shadow.</source>
   <translation>1 ist Vegetation nach der Farbe, 2 ist Schatten.</translation>
  </message>
  <message>
   <location filename="../algorithms/options/buildings.py" />
   <source>Rough mask</source>
   <translation>Grobe Maske</translation>
  </message>
  <message>
   <location filename="../algorithms/options/buildings.py" />
   <source>The candidates, before any superpixels.</source>
   <translation>Die Kandidaten, noch ohne Superpixel.</translation>
  </message>
  <message>
   <location filename="../algorithms/options/buildings.py" />
   <source>Object cores</source>
   <translation>Objektkerne</translation>
  </message>
  <message>
   <location filename="../algorithms/options/buildings.py" />
   <source>The interior superpixels of all scales, united.</source>
   <translation>Die inneren Superpixel aller Größenstufen, vereinigt.</translation>
  </message>
  <message>
   <location filename="../algorithms/options/buildings.py" />
   <source>Mean image</source>
   <translation>Mittelwertbild</translation>
  </message>
  <message>
   <location filename="../algorithms/options/buildings.py" />
   <source>The image, with each core in its mean colour.</source>
   <translation>Das Bild, mit jedem Kern in seiner mittleren Farbe.</translation>
  </message>
  <message>
   <location filename="../algorithms/options/distances.py" />
   <source>Distance measure</source>
   <translation>Distanzmaß</translation>
  </message>
  <message>
   <location filename="../algorithms/options/distances.py" />
   <source>How two pixels are compared. Euclidean suits imagery, Jensen-Shannon class shares, dynamic time warping a band for each date, earth mover's the shares of ordered classes, and the spectral angle colour regardless of brightness.</source>
   <translation>Wie zwei Pixel verglichen werden. „Euklidisch“ eignet sich für Bilder, „Jensen-Shannon“ für Klassenanteile, „Dynamic Time Warping“ für einen Kanal je Zeitpunkt, „Earth Mover's“ für Anteile geordneter Klassen und „Spektralwinkel“ für Farbe unabhängig von der Helligkeit.</translation>
  </message>
  <message>
   <location filename="../algorithms/options/distances.py" />
   <source>Own distance</source>
   <translation>Eigene Distanz</translation>
  </message>
  <message>
   <location filename="../algorithms/options/distances.py" />
   <source>The name of a function registered in Python with geoslic.register_distance. It replaces the distance measure.</source>
   <translation>Der Name einer Funktion, die in Python mit geoslic.register_distance registriert wurde. Sie ersetzt das Distanzmaß.</translation>
  </message>
  <message>
   <location filename="../algorithms/options/distances.py" />
   <source>Time warping: largest shift (dates)</source>
   <translation>Time Warping: größte Verschiebung (Zeitpunkte)</translation>
  </message>
  <message>
   <location filename="../algorithms/options/distances.py" />
   <source>By how many dates two series may be out of step. No limit if not set.</source>
   <translation>Um wie viele Zeitpunkte zwei Reihen gegeneinander versetzt sein dürfen. Ohne Angabe unbegrenzt.</translation>
  </message>
  <message>
   <location filename="../algorithms/options/distances.py" />
   <source>Time warping: variables per date</source>
   <translation>Time Warping: Variablen je Zeitpunkt</translation>
  </message>
  <message>
   <location filename="../algorithms/options/distances.py" />
   <source>For 12 temperatures followed by 12 rainfalls, enter 2. If their units differ, choose standardised band scaling too.</source>
   <translation>Geben Sie für 12 Temperaturen, gefolgt von 12 Niederschlagswerten, 2 ein. Wählen Sie bei unterschiedlichen Einheiten außerdem die Kanalskalierung „Standardisiert“.</translation>
  </message>
  <message>
   <location filename="../algorithms/options/distances.py" />
   <source>Automatic</source>
   <translation>Automatisch</translation>
  </message>
  <message>
   <location filename="../algorithms/options/distances.py" />
   <source>Mean</source>
   <translation>Mittelwert</translation>
  </message>
  <message>
   <location filename="../algorithms/options/distances.py" />
   <source>Median</source>
   <translation>Median</translation>
  </message>
  <message>
   <location filename="../algorithms/options/distances.py" />
   <source>Centre of a superpixel</source>
   <translation>Zentrum eines Superpixels</translation>
  </message>
  <message>
   <location filename="../algorithms/options/distances.py" />
   <source>The median of each band resists outliers such as clouds, but takes longer. Automatic uses it for time warping, and otherwise the mean.</source>
   <translation>Der Median jedes Kanals ist robust gegen Ausreißer wie Wolken, dauert aber länger. „Automatisch“ verwendet ihn beim Time Warping und sonst den Mittelwert.</translation>
  </message>
  <message>
   <location filename="../algorithms/options/distances.py" />
   <source>No distance is registered as '{name}'. Call geoslic.register_distance first, after each start of QGIS, or clear 'Own distance'.</source>
   <translation>Unter „{name}“ ist keine Distanz registriert. Rufen Sie nach jedem Start von QGIS zuerst geoslic.register_distance auf, oder leeren Sie „Eigene Distanz“.</translation>
  </message>
  <message>
   <location filename="../algorithms/options/grids.py" />
   <source>The side of a grid cell. If not set, the usual size nearest to 20 pixels is taken. Set it when results are to be compared between images.</source>
   <translation>Die Seitenlänge einer Gitterzelle. Ohne Angabe gilt die übliche Größe, die 20 Pixeln am nächsten kommt. Geben Sie sie an, wenn Ergebnisse verschiedener Bilder verglichen werden sollen.</translation>
  </message>
  <message>
   <location filename="../algorithms/options/grids.py" />
   <source>Any projected CRS. The image stays in its own CRS and is not resampled.</source>
   <translation>Ein beliebiges projiziertes KBS. Das Bild bleibt in seinem eigenen KBS und wird nicht neu abgetastet.</translation>
  </message>
  <message>
   <location filename="../algorithms/options/grids.py" />
   <source>Cells to use instead of the cell size and CRS above. Pixels outside them are left out.</source>
   <translation>Zellen, die anstelle von Zellgröße und KBS oben verwendet werden. Pixel außerhalb werden ausgelassen.</translation>
  </message>
  <message>
   <location filename="../algorithms/options/grids.py" />
   <source>Id field of the grid layer</source>
   <translation>ID-Feld des Gitterlayers</translation>
  </message>
  <message>
   <location filename="../algorithms/options/grids.py" />
   <source>Its values must be unique, and go to cell_id. If not set, feature ids are used.</source>
   <translation>Seine Werte müssen eindeutig sein und werden in cell_id übernommen. Ohne Angabe werden die Objekt-IDs verwendet.</translation>
  </message>
  <message>
   <location filename="../algorithms/options/grids.py" />
   <source>Size of parent cells</source>
   <translation>Größe der übergeordneten Zellen</translation>
  </message>
  <message>
   <location filename="../algorithms/options/grids.py" />
   <source>A multiple of the cell size. The field parent_id gets the code of that coarser cell.</source>
   <translation>Ein Vielfaches der Zellgröße. Das Feld parent_id erhält den Code dieser gröberen Zelle.</translation>
  </message>
  <message>
   <location filename="../algorithms/options/grids.py" />
   <source>Splits mixed cells into four, up to this many times, to follow narrow roads and rivers. Each part has its own code, and that of the whole cell in base_id.</source>
   <translation>Viertelt gemischte Zellen höchstens so oft, um schmalen Straßen und Flüssen zu folgen. Jeder Teil hat seinen eigenen Code und in base_id den der ganzen Zelle.</translation>
  </message>
  <message>
   <location filename="../algorithms/options/grids.py" />
   <source>A cell is mixed above</source>
   <translation>Zelle gilt als gemischt über</translation>
  </message>
  <message>
   <location filename="../algorithms/options/grids.py" />
   <source>A multiple of the standard deviation of a uniform cell, which is taken as the lower quartile of all cells. Lower splits more.</source>
   <translation>Ein Vielfaches der Standardabweichung einer einheitlichen Zelle; als solche gilt das untere Quartil aller Zellen. Bei niedrigeren Werten wird mehr geteilt.</translation>
  </message>
  <message>
   <location filename="../algorithms/options/grids.py" />
   <source>The grid has no CRS. Choose a projected one, such as EPSG:3035.</source>
   <translation>Das Gitter hat kein KBS. Wählen Sie ein projiziertes, etwa EPSG:3035.</translation>
  </message>
  <message>
   <location filename="../algorithms/options/grids.py" />
   <source>Parent cells are not known for your own grid layer. Clear their size, and join your layer's fields by cell_id instead.</source>
   <translation>Für einen eigenen Gitterlayer sind keine übergeordneten Zellen bekannt. Leeren Sie deren Größe und verknüpfen Sie stattdessen die Felder Ihres Layers über cell_id.</translation>
  </message>
  <message>
   <location filename="../algorithms/options/grids.py" />
   <source>Cell size: {size:g} m</source>
   <translation>Zellgröße: {size:g} m</translation>
  </message>
  <message>
   <location filename="../algorithms/options/grids.py" />
   <source>Cells of {size:g} m do not nest in parents of {parent:g} m. Choose a whole multiple of the cell size.</source>
   <translation>Zellen von {size:g} m gehen nicht in übergeordneten Zellen von {parent:g} m auf. Wählen Sie ein ganzzahliges Vielfaches der Zellgröße.</translation>
  </message>
  <message>
   <location filename="../algorithms/options/grids.py" />
   <source>The image lies outside the area of use of {crs}, in whole or in part, so the cells may be distorted on the ground. Choose a grid CRS for that region.</source>
   <translation>Das Bild liegt ganz oder teilweise außerhalb des Gültigkeitsbereichs von {crs}, daher können die Zellen im Gelände verzerrt sein. Wählen Sie für das Gitter ein KBS dieser Region.</translation>
  </message>
  <message>
   <location filename="../algorithms/options/grids.py" />
   <source>'{name}' has no field '{field}'. Choose one of its fields.</source>
   <translation>„{name}“ hat kein Feld „{field}“. Wählen Sie eines der vorhandenen Felder.</translation>
  </message>
  <message>
   <location filename="../algorithms/options/grids.py" />
   <source>The field '{field}' of '{name}' has the empty or duplicate id '{value}'. Choose a field that has a different value for every cell.</source>
   <translation>Das Feld „{field}“ von „{name}“ enthält die leere oder doppelte ID „{value}“. Wählen Sie ein Feld, das für jede Zelle einen anderen Wert hat.</translation>
  </message>
  <message>
   <location filename="../algorithms/options/grids.py" />
   <source>'{name}' has no cell over the image. Check that the two overlap and that each has the right CRS.</source>
   <translation>„{name}“ hat keine Zelle über dem Bild. Prüfen Sie, ob sich beide überlappen und jeweils das richtige KBS haben.</translation>
  </message>
  <message>
   <location filename="../algorithms/options/heights.py" />
   <source>From the file, or else metres</source>
   <translation>Aus der Datei, sonst Meter</translation>
  </message>
  <message>
   <location filename="../algorithms/options/heights.py" />
   <source>Metres</source>
   <translation>Meter</translation>
  </message>
  <message>
   <location filename="../algorithms/options/heights.py" />
   <source>Feet</source>
   <translation>Fuß</translation>
  </message>
  <message>
   <location filename="../algorithms/options/heights.py" />
   <source>Unit of the heights</source>
   <translation>Einheit der Höhen</translation>
  </message>
  <message>
   <location filename="../algorithms/options/heights.py" />
   <source>What the values of the height models are in.</source>
   <translation>Die Einheit, in der die Werte der Höhenmodelle vorliegen.</translation>
  </message>
  <message>
   <location filename="../algorithms/options/reference.py" />
   <source>Reference</source>
   <translation>Referenz</translation>
  </message>
  <message>
   <location filename="../algorithms/options/reference.py" />
   <source>The true boundaries, as lines or polygons in any CRS.</source>
   <translation>Die wahren Grenzen, als Linien oder Polygone in beliebigem KBS.</translation>
  </message>
  <message>
   <location filename="../algorithms/options/reference.py" />
   <source>Area of interest</source>
   <translation>Untersuchungsgebiet</translation>
  </message>
  <message>
   <location filename="../algorithms/options/reference.py" />
   <source>Polygons in which the reference is complete. Nothing outside them is counted.</source>
   <translation>Polygone, in denen die Referenz vollständig ist. Außerhalb wird nichts gezählt.</translation>
  </message>
  <message>
   <location filename="../algorithms/options/segments.py" />
   <source>Simplify outlines by</source>
   <translation>Umrisse vereinfachen um</translation>
  </message>
  <message>
   <location filename="../algorithms/options/segments.py" />
   <source>Straightens the pixel steps by up to this distance, without gaps or overlaps. About one and a half pixels works well. Statistics and labels stay those of the pixels.</source>
   <translation>Begradigt die Pixelstufen um höchstens diesen Abstand, ohne Lücken oder Überlappungen. Etwa anderthalb Pixel sind ein guter Wert. Statistiken und Labels bleiben die der Pixel.</translation>
  </message>
  <message>
   <location filename="../algorithms/options/segments.py" />
   <source>A polygon for each segment, with its label, its area on the ground, and the mean and standard deviation of each band.</source>
   <translation>Ein Polygon je Segment, mit seinem Label, seiner Fläche im Gelände sowie Mittelwert und Standardabweichung jedes Kanals.</translation>
  </message>
  <message>
   <location filename="../algorithms/options/segments.py" />
   <source>Labels</source>
   <translation>Labels</translation>
  </message>
  <message>
   <location filename="../algorithms/options/segments.py" />
   <source>A raster on the input's pixels with each one's label, from 1; 0 is nodata.</source>
   <translation>Ein Raster mit den Pixeln der Eingabe und dem Label (der Segmentnummer) jedes Pixels, ab 1; 0 ist der Leerwert.</translation>
  </message>
  <message>
   <location filename="../algorithms/options/sizing.py" />
   <source>Size</source>
   <translation>Größe</translation>
  </message>
  <message>
   <location filename="../algorithms/options/sizing.py" />
   <source>The typical width of a superpixel, or how many to make. Choose about a third of the width of the objects that you are after.</source>
   <translation>Die typische Breite eines Superpixels oder die gewünschte Anzahl. Wählen Sie etwa ein Drittel der Breite der gesuchten Objekte.</translation>
  </message>
  <message>
   <location filename="../algorithms/options/sizing.py" />
   <source>Pixels</source>
   <translation>Pixel</translation>
  </message>
  <message>
   <location filename="../algorithms/options/sizing.py" />
   <source>Metres on the ground</source>
   <translation>Meter im Gelände</translation>
  </message>
  <message>
   <location filename="../algorithms/options/sizing.py" />
   <source>Number of superpixels</source>
   <translation>Anzahl der Superpixel</translation>
  </message>
  <message>
   <location filename="../algorithms/options/sizing.py" />
   <source>Size unit</source>
   <translation>Einheit der Größe</translation>
  </message>
  <message>
   <location filename="../algorithms/options/sizing.py" />
   <source>What the size is given in. A number of superpixels is met roughly.</source>
   <translation>Worin die Größe angegeben ist. Eine Anzahl von Superpixeln wird nur ungefähr erreicht.</translation>
  </message>
  <message>
   <location filename="../algorithms/options/sizing.py" />
   <source>Compactness (estimated if not set)</source>
   <translation>Kompaktheit (ohne Angabe geschätzt)</translation>
  </message>
  <message>
   <location filename="../algorithms/options/sizing.py" />
   <source>The difference in values that counts as much as being one superpixel apart. Higher gives squarer shapes; lower follows the image more closely. The log shows the estimate, which is a good value to start from.</source>
   <translation>Der Werteunterschied, der so viel zählt wie der Abstand von einem Superpixel. Höhere Werte ergeben quadratischere Formen, niedrigere folgen dem Bild genauer. Das Protokoll zeigt den Schätzwert, der ein guter Ausgangspunkt ist.</translation>
  </message>
  <message>
   <location filename="../algorithms/options/sizing.py" />
   <source>None</source>
   <translation>Keine</translation>
  </message>
  <message>
   <location filename="../algorithms/options/sizing.py" />
   <source>Standardised</source>
   <translation>Standardisiert</translation>
  </message>
  <message>
   <location filename="../algorithms/options/sizing.py" />
   <source>Band scaling</source>
   <translation>Kanalskalierung</translation>
  </message>
  <message>
   <location filename="../algorithms/options/sizing.py" />
   <source>Automatic uses CIELAB when the bands are red, green and blue, and otherwise the values as they are. Standardise bands that have different units.</source>
   <translation>„Automatisch“ verwendet CIELAB, wenn die Kanäle Rot, Grün und Blau sind, und sonst die unveränderten Werte. Standardisieren Sie Kanäle mit unterschiedlichen Einheiten.</translation>
  </message>
  <message>
   <location filename="../algorithms/options/sizing.py" />
   <source>Most iterations</source>
   <translation>Höchstzahl der Iterationen</translation>
  </message>
  <message>
   <location filename="../algorithms/options/sizing.py" />
   <source>Clustering stops earlier when the centres come to rest.</source>
   <translation>Die Clusterbildung endet früher, wenn die Zentren zur Ruhe kommen.</translation>
  </message>
  <message>
   <location filename="../algorithms/outlines.py" />
   <source>Outlines for digitizing</source>
   <translation>Umrisse zum Digitalisieren</translation>
  </message>
  <message>
   <location filename="../algorithms/outlines.py" />
   <source>outlines,edges,boundaries,contours,cadastre,parcels,digitize,trace,uav,drone</source>
   <translation>umrisse,kanten,grenzen,konturen,kataster,flurstücke,digitalisieren,spurverfolgung,uav,drohne</translation>
  </message>
  <message>
   <location filename="../algorithms/outlines.py" />
   <source>Finds the edges in an image as a network of lines, each with a strength.</source>
   <translation>Findet die Kanten in einem Bild als Netz von Linien, jede mit einer Stärke.</translation>
  </message>
  <message>
   <location filename="../algorithms/outlines.py" />
   <source>Each edge is one line from junction to junction, ready for snapping, the Trace tool and 'Snap to outlines'. Strength runs from 0 to 1, and is high for sharp, straight edges between large, unlike areas.</source>
   <translation>Jede Kante ist eine Linie von Knoten zu Knoten, bereit für das Einrasten, die Spurverfolgung und „An Umrissen einrasten“. Die Stärke reicht von 0 bis 1 und ist hoch bei scharfen, geraden Kanten zwischen großen, ungleichen Flächen.</translation>
  </message>
  <message>
   <location filename="../algorithms/outlines.py" />
   <source>An orthoimage with any number of bands.</source>
   <translation>Ein Orthobild mit beliebig vielen Kanälen.</translation>
  </message>
  <message>
   <location filename="../algorithms/outlines.py" />
   <source>Heights, in any resolution and CRS. Walls then rank above shadows and other edges on flat ground, which stay under 0.35.</source>
   <translation>Höhen, in beliebiger Auflösung und beliebigem KBS. Wände erhalten dann eine höhere Stärke als Schatten und andere Kanten auf ebenem Boden, die unter 0,35 bleiben.</translation>
  </message>
  <message>
   <location filename="../algorithms/outlines.py" />
   <source>Minimum strength</source>
   <translation>Mindeststärke</translation>
  </message>
  <message>
   <location filename="../algorithms/outlines.py" />
   <source>Weaker lines are left out. At 0 the network has no gaps, which suits tracing.</source>
   <translation>Schwächere Linien werden weggelassen. Bei 0 hat das Netz keine Lücken, was für die Spurverfolgung günstig ist.</translation>
  </message>
  <message>
   <location filename="../algorithms/outlines.py" />
   <source>Simplification (1.5 pixels if not set)</source>
   <translation>Vereinfachung (ohne Angabe 1,5 Pixel)</translation>
  </message>
  <message>
   <location filename="../algorithms/outlines.py" />
   <source>How far a line may depart from the pixel edges. Lines never cross, and junctions stay. 0 keeps the staircases.</source>
   <translation>Wie weit eine Linie von den Pixelkanten abweichen darf. Linien kreuzen sich nie, und Knoten bleiben erhalten. Bei 0 bleiben die Treppenstufen.</translation>
  </message>
  <message>
   <location filename="../algorithms/outlines.py" />
   <source>Lines with their strength, the labels of the superpixels to their left and right (0 for none), and with a surface model the height step.</source>
   <translation>Linien mit ihrer Stärke, den Labels der Superpixel links und rechts (0 für keines) und, mit einem Oberflächenmodell, dem Höhensprung.</translation>
  </message>
  <message>
   <location filename="../algorithms/outlines.py" />
   <source>No line is as strong as {least:g}. Lower the minimum strength.</source>
   <translation>Keine Linie erreicht die Stärke {least:g}. Verringern Sie die Mindeststärke.</translation>
  </message>
  <message>
   <location filename="../algorithms/outlines.py" />
   <source>Label on the left</source>
   <translation>Label links</translation>
  </message>
  <message>
   <location filename="../algorithms/outlines.py" />
   <source>Label on the right</source>
   <translation>Label rechts</translation>
  </message>
  <message>
   <location filename="../algorithms/outlines.py" />
   <source>Height step (m)</source>
   <translation>Höhensprung (m)</translation>
  </message>
  <message>
   <location filename="../algorithms/reading/outlines.py" />
   <source>'{name}' has no number field called strength. Choose a result of 'Outlines for digitizing', or add that field with values from 0 to 1.</source>
   <translation>„{name}“ hat kein Zahlenfeld namens strength. Wählen Sie ein Ergebnis von „Umrisse zum Digitalisieren“, oder legen Sie dieses Feld mit Werten von 0 bis 1 an.</translation>
  </message>
  <message>
   <location filename="../algorithms/reading/outlines.py" />
   <source>'{name}' has no outlines. Make them again with a lower minimum strength, or untick 'Selected features only'.</source>
   <translation>„{name}“ enthält keine Umrisse. Erzeugen Sie sie mit geringerer Mindeststärke neu, oder entfernen Sie den Haken bei „Nur gewählte Objekte“.</translation>
  </message>
  <message>
   <location filename="../algorithms/reading/outlines.py" />
   <source>'{name}' has a strength of {value:g}. Rescale that field to run from 0 to 1.</source>
   <translation>„{name}“ enthält die Stärke {value:g}. Skalieren Sie das Feld strength auf Werte von 0 bis 1.</translation>
  </message>
  <message>
   <location filename="../algorithms/reading/rasters.py" />
   <source>'{name}' is a map service without pixels of its own. Save the area that you need as a GeoTIFF (Export &gt; Save As), and use that.</source>
   <translation>„{name}“ ist ein Kartendienst ohne eigene Pixel. Speichern Sie das benötigte Gebiet als GeoTIFF (Export &gt; Speichern als) und verwenden Sie dieses.</translation>
  </message>
  <message>
   <location filename="../algorithms/reading/rasters.py" />
   <source>'{name}' has a colour palette, so its values are classes, not measurements. Turn it into class shares with 'Land-cover composition' (geoslic:composition) and segment those. If it is a scanned picture, convert it with 'PCT to RGB'.</source>
   <translation>„{name}“ hat eine Farbpalette, die Werte sind also Klassen und keine Messwerte. Berechnen Sie daraus mit „Zusammensetzung der Landbedeckung“ (geoslic:composition) Klassenanteile und segmentieren Sie diese. Ein gescanntes Bild wandeln Sie mit „PCT nach RGB“ um.</translation>
  </message>
  <message>
   <location filename="../algorithms/reading/rasters.py" />
   <source>'{name}' has no CRS, so its map units are taken as metres. Assign a CRS in the layer's properties if they are not.</source>
   <translation>„{name}“ hat kein KBS, daher gelten die Karteneinheiten als Meter. Falls das nicht zutrifft, weisen Sie in den Layereigenschaften ein KBS zu.</translation>
  </message>
  <message>
   <location filename="../algorithms/reading/rasters.py" />
   <source>'{name}' is not on a map grid, so results are in pixel coordinates and a pixel is taken as one metre. Georeference or warp it for true lengths.</source>
   <translation>„{name}“ liegt nicht in einem Kartengitter, daher sind die Ergebnisse in Pixelkoordinaten, und ein Pixel gilt als ein Meter. Georeferenzieren oder entzerren Sie das Raster, um wahre Längen zu erhalten.</translation>
  </message>
  <message>
   <location filename="../algorithms/reading/rasters.py" />
   <source>Cannot copy the pixels of '{name}'. Save it as a GeoTIFF (Export &gt; Save As), and use that.</source>
   <translation>Die Pixel von „{name}“ lassen sich nicht kopieren. Speichern Sie den Layer als GeoTIFF (Export &gt; Speichern als) und verwenden Sie dieses.</translation>
  </message>
  <message>
   <location filename="../algorithms/reading/vectors.py" />
   <source>'{name}' holds lines or points. Choose a layer of polygons.</source>
   <translation>„{name}“ enthält Linien oder Punkte. Wählen Sie einen Polygonlayer.</translation>
  </message>
  <message>
   <location filename="../algorithms/reading/vectors.py" />
   <source>'{name}' has no usable geometry. Choose a layer with features, check its CRS, and select some if 'Selected features only' is ticked.</source>
   <translation>„{name}“ hat keine verwendbare Geometrie. Wählen Sie einen Layer mit Objekten, prüfen Sie sein KBS und wählen Sie Objekte aus, falls „Nur gewählte Objekte“ angehakt ist.</translation>
  </message>
  <message>
   <location filename="../algorithms/reading/vectors.py" />
   <source>Skipped {count} features of '{name}' that are empty or cannot be reprojected.</source>
   <translation>{count} Objekte von „{name}“ wurden übersprungen, weil sie leer sind oder sich nicht reprojizieren lassen.</translation>
  </message>
  <message>
   <location filename="../algorithms/samplescene.py" />
   <source>Sample scene</source>
   <translation>Beispielszene</translation>
  </message>
  <message>
   <location filename="../algorithms/samplescene.py" />
   <source>Generates a small town on which to try the other tools.</source>
   <translation>Erzeugt eine kleine Stadt, an der Sie die anderen Werkzeuge ausprobieren können.</translation>
  </message>
  <message>
   <location filename="../algorithms/samplescene.py" />
   <source>The image, the heights, the buildings and the land cover show the same made-up place at 0.5 m, so results can be checked against the truth.</source>
   <translation>Bild, Höhen, Gebäude und Landbedeckung zeigen denselben erfundenen Ort mit 0,5 m Auflösung. So lassen sich Ergebnisse an den wahren Daten prüfen.</translation>
  </message>
  <message>
   <location filename="../algorithms/samplescene.py" />
   <source>sample, example, demo, test data, synthetic, tutorial</source>
   <translation>beispiel, muster, demo, testdaten, synthetisch, anleitung, tutorial</translation>
  </message>
  <message>
   <location filename="../algorithms/samplescene.py" />
   <source>Size in pixels</source>
   <translation>Größe in Pixeln</translation>
  </message>
  <message>
   <location filename="../algorithms/samplescene.py" />
   <source>Width and height of the scene, from {smallest} to {largest}.</source>
   <translation>Breite und Höhe der Szene, von {smallest} bis {largest}.</translation>
  </message>
  <message>
   <location filename="../algorithms/samplescene.py" />
   <source>Random seed</source>
   <translation>Zufallsstartwert</translation>
  </message>
  <message>
   <location filename="../algorithms/samplescene.py" />
   <source>Each number gives another town, and always the same one.</source>
   <translation>Jede Zahl ergibt eine andere Stadt, dieselbe Zahl immer dieselbe.</translation>
  </message>
  <message>
   <location filename="../algorithms/samplescene.py" />
   <source>Sample image</source>
   <translation>Beispielbild</translation>
  </message>
  <message>
   <location filename="../algorithms/samplescene.py" />
   <source>Eight 16-bit bands in WorldView-2 order. Red is 5, green 3, blue 2 and NIR 7.</source>
   <translation>Acht 16-Bit-Kanäle in der Reihenfolge von WorldView-2. Rot ist 5, Grün 3, Blau 2 und NIR 7.</translation>
  </message>
  <message>
   <location filename="../algorithms/samplescene.py" />
   <source>Sample DSM</source>
   <translation>Beispiel-DOM</translation>
  </message>
  <message>
   <location filename="../algorithms/samplescene.py" />
   <source>Surface heights in metres, with the soft edges and voids of stereo matching.</source>
   <translation>Oberflächenhöhen in Metern, mit den weichen Kanten und Lücken einer Stereoauswertung.</translation>
  </message>
  <message>
   <location filename="../algorithms/samplescene.py" />
   <source>Sample buildings</source>
   <translation>Beispielgebäude</translation>
  </message>
  <message>
   <location filename="../algorithms/samplescene.py" />
   <source>The true outlines, including the parts under trees.</source>
   <translation>Die wahren Umrisse, einschließlich der Teile unter Bäumen.</translation>
  </message>
  <message>
   <location filename="../algorithms/samplescene.py" />
   <source>Sample land cover</source>
   <translation>Beispiel-Landbedeckung</translation>
  </message>
  <message>
   <location filename="../algorithms/samplescene.py" />
   <source>The true class of each pixel, as seen from above.</source>
   <translation>Die wahre Klasse jedes Pixels, von oben gesehen.</translation>
  </message>
  <message>
   <location filename="../algorithms/samplescene.py" />
   <source>Sample DTM</source>
   <translation>Beispiel-DGM</translation>
  </message>
  <message>
   <location filename="../algorithms/samplescene.py" />
   <source>The true height of the ground, in metres.</source>
   <translation>Die wahre Geländehöhe in Metern.</translation>
  </message>
  <message>
   <location filename="../algorithms/samplescene.py" />
   <source>Generating the town</source>
   <translation>Stadt wird erzeugt</translation>
  </message>
  <message>
   <location filename="../algorithms/samplescene.py" />
   <source>Building</source>
   <translation>Gebäude</translation>
  </message>
  <message>
   <location filename="../algorithms/samplescene.py" />
   <source>Height (m)</source>
   <translation>Höhe (m)</translation>
  </message>
  <message>
   <location filename="../algorithms/samplescene.py" />
   <source>Roof</source>
   <translation>Dach</translation>
  </message>
  <message>
   <location filename="../algorithms/samplescene.py" />
   <source>Road</source>
   <translation>Straße</translation>
  </message>
  <message>
   <location filename="../algorithms/samplescene.py" />
   <source>Tree</source>
   <translation>Baum</translation>
  </message>
  <message>
   <location filename="../algorithms/samplescene.py" />
   <source>Grass</source>
   <translation>Gras</translation>
  </message>
  <message>
   <location filename="../algorithms/samplescene.py" />
   <source>Crop</source>
   <translation>Acker</translation>
  </message>
  <message>
   <location filename="../algorithms/samplescene.py" />
   <source>Bare soil</source>
   <translation>Offener Boden</translation>
  </message>
  <message>
   <location filename="../algorithms/samplescene.py" />
   <source>Water</source>
   <translation>Wasser</translation>
  </message>
  <message>
   <location filename="../algorithms/segmentationaccuracy.py" />
   <source>Segmentation accuracy</source>
   <translation>Genauigkeit der Segmentierung</translation>
  </message>
  <message>
   <location filename="../algorithms/segmentationaccuracy.py" />
   <source>Measures how well segments or a mask fit reference regions.</source>
   <translation>Misst, wie gut Segmente oder eine Maske zu Referenzflächen passen.</translation>
  </message>
  <message>
   <location filename="../algorithms/segmentationaccuracy.py" />
   <source>It gives boundary recall, under-segmentation error, achievable segmentation accuracy (ASA), boundary density and compactness. For objects on a background, such as buildings, it also gives IoU, completeness and correctness by area and by object. Shares run from 0 to 1.</source>
   <translation>Ausgegeben werden Grenztrefferquote (Boundary Recall), Untersegmentierungsfehler, erreichbare Segmentierungsgenauigkeit (ASA), Grenzdichte und Kompaktheit. Bei Objekten vor einem Hintergrund, etwa Gebäuden, kommen IoU, Vollständigkeit und Korrektheit nach Fläche und nach Objekten hinzu. Anteile reichen von 0 bis 1.</translation>
  </message>
  <message>
   <location filename="../algorithms/segmentationaccuracy.py" />
   <source>Nodata is left out, unless it is a raster's only way to mark the background. The log says how each layer was understood.</source>
   <translation>Leerwerte werden ausgelassen, außer wenn ein Raster den Hintergrund nur durch sie kennzeichnet. Das Protokoll gibt an, wie jeder Layer gedeutet wurde.</translation>
  </message>
  <message>
   <location filename="../algorithms/segmentationaccuracy.py" />
   <source>accuracy,boundary recall,undersegmentation,asa,iou,mask,validate,ground truth</source>
   <translation>genauigkeit,grenztrefferquote,boundary recall,untersegmentierung,asa,iou,maske,validieren,referenzdaten,ground truth</translation>
  </message>
  <message>
   <location filename="../algorithms/segmentationaccuracy.py" />
   <source>Segments or mask</source>
   <translation>Segmente oder Maske</translation>
  </message>
  <message>
   <location filename="../algorithms/segmentationaccuracy.py" />
   <source>The result to assess: polygons, a label raster or a mask, from any source.</source>
   <translation>Das zu bewertende Ergebnis: Polygone, ein Labelraster oder eine Maske, aus beliebiger Quelle.</translation>
  </message>
  <message>
   <location filename="../algorithms/segmentationaccuracy.py" />
   <source>The true regions: polygons, a label raster or a mask. Each feature or value is one region, and the background is another.</source>
   <translation>Die wahren Flächen: Polygone, ein Labelraster oder eine Maske. Jedes Objekt bzw. jeder Wert ist eine Fläche, der Hintergrund eine weitere.</translation>
  </message>
  <message>
   <location filename="../algorithms/segmentationaccuracy.py" />
   <source>Tolerance (not set: 2 pixels)</source>
   <translation>Toleranz (ohne Angabe 2 Pixel)</translation>
  </message>
  <message>
   <location filename="../algorithms/segmentationaccuracy.py" />
   <source>How far a boundary may lie from the reference's and still count for recall.</source>
   <translation>Wie weit eine Grenze von der Referenzgrenze entfernt liegen darf, um noch als Treffer zu zählen.</translation>
  </message>
  <message>
   <location filename="../algorithms/segmentationaccuracy.py" />
   <source>Kind of result</source>
   <translation>Art des Ergebnisses</translation>
  </message>
  <message>
   <location filename="../algorithms/segmentationaccuracy.py" />
   <source>Objects on a background</source>
   <translation>Objekte vor einem Hintergrund</translation>
  </message>
  <message>
   <location filename="../algorithms/segmentationaccuracy.py" />
   <source>Ground without a segment is left out; ground without an object is background. 'Automatic' takes shapes that border mostly on each other for segments, unless they match the reference's objects.</source>
   <translation>Bereiche ohne Segment werden ausgelassen; Bereiche ohne Objekt sind Hintergrund. „Automatisch“ wertet Formen, die überwiegend aneinandergrenzen, als Segmente, sofern sie nicht zu den Objekten der Referenz passen.</translation>
  </message>
  <message>
   <location filename="../algorithms/segmentationaccuracy.py" />
   <source>Smallest object (m²)</source>
   <translation>Kleinstes Objekt (m²)</translation>
  </message>
  <message>
   <location filename="../algorithms/segmentationaccuracy.py" />
   <source>Smaller objects, such as specks in a mask, are left out of the figures by object.</source>
   <translation>Kleinere Objekte, etwa Splitter in einer Maske, gehen nicht in die Kennzahlen nach Objekten ein.</translation>
  </message>
  <message>
   <location filename="../algorithms/segmentationaccuracy.py" />
   <source>Use the pixels of</source>
   <translation>Pixel übernehmen von</translation>
  </message>
  <message>
   <location filename="../algorithms/segmentationaccuracy.py" />
   <source>The raster on whose pixels the layers are compared, such as the segmented image. Without it, they are those of the result, or else of the reference.</source>
   <translation>Das Raster, auf dessen Pixeln die Layer verglichen werden, etwa das segmentierte Bild. Ohne Angabe gelten die Pixel des Ergebnisses, andernfalls die der Referenz.</translation>
  </message>
  <message>
   <location filename="../algorithms/segmentationaccuracy.py" />
   <source>Pixel size for polygons</source>
   <translation>Pixelgröße für Polygone</translation>
  </message>
  <message>
   <location filename="../algorithms/segmentationaccuracy.py" />
   <source>Used if no layer is a raster. If it is not set, the pixels that the result was traced from are taken, or else a size that suits the polygons.</source>
   <translation>Gilt, wenn kein Layer ein Raster ist. Ohne Angabe werden die Pixel verwendet, aus denen das Ergebnis vektorisiert wurde, andernfalls eine zu den Polygonen passende Größe.</translation>
  </message>
  <message>
   <location filename="../algorithms/segmentationaccuracy.py" />
   <source>All figures, with a curve of recall against tolerance.</source>
   <translation>Alle Kennzahlen, mit einer Kurve der Trefferquote nach Toleranz.</translation>
  </message>
  <message>
   <location filename="../algorithms/segmentationaccuracy.py" />
   <source>There is no CRS to measure in, so map units are taken as metres.</source>
   <translation>Es gibt kein KBS zum Messen, daher gelten die Karteneinheiten als Meter.</translation>
  </message>
  <message>
   <location filename="../algorithms/slic.py" />
   <source>SLIC superpixels</source>
   <translation>SLIC-Superpixel</translation>
  </message>
  <message>
   <location filename="../algorithms/slic.py" />
   <source>superpixels,segmentation,slic,slico,supercells,obia,objects,regions,time series</source>
   <translation>superpixel,segmentierung,slic,slico,supercells,obia,objekte,regionen,zeitreihen</translation>
  </message>
  <message>
   <location filename="../algorithms/slic.py" />
   <source>Splits a raster into small, connected regions of similar pixels.</source>
   <translation>Zerlegt ein Raster in kleine, zusammenhängende Flächen aus ähnlichen Pixeln.</translation>
  </message>
  <message>
   <location filename="../algorithms/slic.py" />
   <source>It takes imagery with any number of bands, class shares from 'Land-cover composition', and time series. Usually only the size needs setting. A pixel that is missing in any band is left out.</source>
   <translation>Geeignet sind Bilder mit beliebig vielen Kanälen, Klassenanteile aus „Zusammensetzung der Landbedeckung“ und Zeitreihen. Meist müssen Sie nur die Größe einstellen. Ein Pixel, das in irgendeinem Kanal fehlt, wird ausgelassen.</translation>
  </message>
  <message>
   <location filename="../algorithms/slic.py" />
   <source>Adaptive compactness (SLICO)</source>
   <translation>Adaptive Kompaktheit (SLICO)</translation>
  </message>
  <message>
   <location filename="../algorithms/slic.py" />
   <source>Each superpixel finds its own compactness. Shapes are then regular in smooth and in textured areas alike, but follow edges less closely.</source>
   <translation>Jedes Superpixel findet seine eigene Kompaktheit. Die Formen sind dann in glatten wie in texturierten Flächen regelmäßig, folgen den Kanten aber weniger genau.</translation>
  </message>
  <message>
   <location filename="../algorithms/slic.py" />
   <source>Refine the boundaries</source>
   <translation>Grenzen verfeinern</translation>
  </message>
  <message>
   <location filename="../algorithms/slic.py" />
   <source>Moves outlines closer to the edges in the image. It takes up to twice as long, and makes up to a fifth more segments, since small objects are kept.</source>
   <translation>Rückt die Umrisse näher an die Kanten im Bild. Das dauert bis zu doppelt so lange und ergibt bis zu einem Fünftel mehr Segmente, weil kleine Objekte erhalten bleiben.</translation>
  </message>
  <message>
   <location filename="../algorithms/slic.py" />
   <source>Seed points</source>
   <translation>Startpunkte</translation>
  </message>
  <message>
   <location filename="../algorithms/slic.py" />
   <source>One segment grows from each point, and carries its feature id in seed_id. The size is then not used.</source>
   <translation>Aus jedem Punkt wächst ein Segment, das dessen Objekt-ID in seed_id trägt. Die Größe wird dann nicht verwendet.</translation>
  </message>
  <message>
   <location filename="../algorithms/slic.py" />
   <source>Weight of the surface model</source>
   <translation>Gewicht des Oberflächenmodells</translation>
  </message>
  <message>
   <location filename="../algorithms/slic.py" />
   <source>At 1, a typical difference in height counts as much as one in colour.</source>
   <translation>Bei 1 zählt ein typischer Höhenunterschied so viel wie ein typischer Farbunterschied.</translation>
  </message>
  <message>
   <location filename="../algorithms/slic.py" />
   <source>Smaller pieces join their most similar neighbour.</source>
   <translation>Kleinere Stücke gehen im ähnlichsten Nachbarn auf.</translation>
  </message>
  <message>
   <location filename="../algorithms/slic.py" />
   <source>Use every pixel in each iteration</source>
   <translation>In jeder Iteration alle Pixel verwenden</translation>
  </message>
  <message>
   <location filename="../algorithms/slic.py" />
   <source>As in the published method. Otherwise all iterations but the last use an even sample, which is several times faster and about as good.</source>
   <translation>Wie im veröffentlichten Verfahren. Andernfalls verwenden alle Iterationen außer der letzten eine gleichmäßige Stichprobe, was um ein Mehrfaches schneller und etwa gleich gut ist.</translation>
  </message>
  <message>
   <location filename="../algorithms/slic.py" />
   <source>Add inhomogeneity and isolation</source>
   <translation>Inhomogenität und Isolation hinzufügen</translation>
  </message>
  <message>
   <location filename="../algorithms/slic.py" />
   <source>Two fields in the chosen distance: the mean over pairs of a segment's pixels (lower is better), and the mean to its neighbours' pixels (higher is better).</source>
   <translation>Zwei Felder im gewählten Distanzmaß: die mittlere Distanz zwischen je zwei Pixeln eines Segments (niedriger ist besser) und die mittlere Distanz zu den Pixeln seiner Nachbarn (höher ist besser).</translation>
  </message>
  <message>
   <location filename="../algorithms/slic.py" />
   <source>Seed point</source>
   <translation>Startpunkt</translation>
  </message>
  <message>
   <location filename="../algorithms/slic.py" />
   <source>Inhomogeneity δ</source>
   <translation>Inhomogenität δ</translation>
  </message>
  <message>
   <location filename="../algorithms/slic.py" />
   <source>Isolation from neighbours</source>
   <translation>Isolation von den Nachbarn</translation>
  </message>
  <message>
   <location filename="../algorithms/snaptooutlines.py" />
   <source>Snap to outlines</source>
   <translation>An Umrissen einrasten</translation>
  </message>
  <message>
   <location filename="../algorithms/snaptooutlines.py" />
   <source>snap,outlines,digitize,trace,parcels,cadastre,boundaries,reroute,refine,edit</source>
   <translation>einrasten,fangen,snap,umrisse,digitalisieren,spurverfolgung,flurstücke,kataster,grenzen,anpassen,verfeinern,bearbeiten</translation>
  </message>
  <message>
   <location filename="../algorithms/snaptooutlines.py" />
   <source>Reroutes roughly drawn lines or polygons along the strongest outlines near them.</source>
   <translation>Führt grob gezeichnete Linien oder Polygone an den stärksten Umrissen in ihrer Nähe entlang.</translation>
  </message>
  <message>
   <location filename="../algorithms/snaptooutlines.py" />
   <source>Where there is no outline, a feature stays as drawn. Features that shared an edge still share it, valid polygons stay valid, and no new overlap arises.</source>
   <translation>Wo es keinen Umriss gibt, bleibt ein Objekt wie gezeichnet. Gemeinsame Kanten bleiben gemeinsam, gültige Polygone bleiben gültig, und es entstehen keine neuen Überlappungen.</translation>
  </message>
  <message>
   <location filename="../algorithms/snaptooutlines.py" />
   <source>It also works with 'Edit Features In-Place'. Edges shared with unselected features then stay where they are; with 'Selected features only' they may move.</source>
   <translation>Das Werkzeug funktioniert auch mit „Objekte insitu ändern“. Gemeinsame Kanten mit nicht gewählten Objekten bleiben dann, wo sie sind; mit „Nur gewählte Objekte“ können sie sich verschieben.</translation>
  </message>
  <message>
   <location filename="../algorithms/snaptooutlines.py" />
   <source>Rough lines or polygons</source>
   <translation>Grobe Linien oder Polygone</translation>
  </message>
  <message>
   <location filename="../algorithms/snaptooutlines.py" />
   <source>A click near each corner is enough.</source>
   <translation>Ein Klick nahe jeder Ecke genügt.</translation>
  </message>
  <message>
   <location filename="../algorithms/snaptooutlines.py" />
   <source>From 'Outlines for digitizing', or any lines with a strength from 0 to 1.</source>
   <translation>Aus „Umrisse zum Digitalisieren“, oder beliebige Linien mit einer Stärke (Feld strength) von 0 bis 1.</translation>
  </message>
  <message>
   <location filename="../algorithms/snaptooutlines.py" />
   <source>Tolerance</source>
   <translation>Toleranz</translation>
  </message>
  <message>
   <location filename="../algorithms/snaptooutlines.py" />
   <source>How far a feature may move, on the ground. Choose a little more than the error of your clicks, and at least two pixels.</source>
   <translation>Wie weit sich ein Objekt im Gelände verschieben darf. Wählen Sie etwas mehr als die Ungenauigkeit Ihrer Klicks, mindestens aber zwei Pixel.</translation>
  </message>
  <message>
   <location filename="../algorithms/snaptooutlines.py" />
   <source>Weaker outlines count as not visible.</source>
   <translation>Schwächere Umrisse gelten als nicht sichtbar.</translation>
  </message>
  <message>
   <location filename="../algorithms/snaptooutlines.py" />
   <source>Snapped</source>
   <translation>Eingerastet</translation>
  </message>
  <message>
   <location filename="../algorithms/snaptooutlines.py" />
   <source>The features with their attributes. The field 'snapped' is the share of each one's length that follows outlines, from 0 to 1; it replaces an earlier run's.</source>
   <translation>Die Objekte mit ihren Attributen. Das Feld „snapped“ gibt von 0 bis 1 an, welcher Anteil ihrer Länge Umrissen folgt; es ersetzt das eines früheren Laufs.</translation>
  </message>
  <message>
   <location filename="../algorithms/snaptooutlines.py" />
   <source>Reading the features</source>
   <translation>Objekte werden gelesen</translation>
  </message>
  <message>
   <location filename="../algorithms/snaptooutlines.py" />
   <source>Edges shared with unselected features stay. Select those too.</source>
   <translation>Gemeinsame Kanten mit nicht gewählten Objekten bleiben unverändert. Wählen Sie auch diese Objekte aus.</translation>
  </message>
  <message>
   <location filename="../algorithms/snaptooutlines.py" />
   <source>Nothing was snapped. Raise the tolerance, lower the minimum strength, or check that the layers overlap and that each has the right CRS.</source>
   <translation>Nichts wurde eingerastet. Erhöhen Sie die Toleranz, verringern Sie die Mindeststärke, oder prüfen Sie, ob sich die Layer überlappen und jeweils das richtige KBS haben.</translation>
  </message>
  <message>
   <location filename="../algorithms/snaptooutlines.py" />
   <source>Share snapped</source>
   <translation>Eingerasteter Anteil</translation>
  </message>
  <message>
   <location filename="../algorithms/sweep.py" />
   <source>Parameter sweep</source>
   <translation>Parametersuche</translation>
  </message>
  <message>
   <location filename="../algorithms/sweep.py" />
   <source>Finds the superpixel size and compactness whose outlines follow a reference best.</source>
   <translation>Findet die Größe und Kompaktheit der Superpixel, deren Umrisse einer Referenz am besten folgen.</translation>
  </message>
  <message>
   <location filename="../algorithms/sweep.py" />
   <source>Each size is tried with each compactness and with SLICO, and measured as by 'Boundary accuracy'. Reference outside the image is left out. In a model, the best setting can be passed on to 'SLIC superpixels'.</source>
   <translation>Jede Größe wird mit jeder Kompaktheit und mit SLICO ausprobiert und wie in „Genauigkeit der Grenzen“ gemessen. Teile der Referenz außerhalb des Bildes werden ausgelassen. In einem Modell lässt sich die beste Einstellung an „SLIC-Superpixel“ weitergeben.</translation>
  </message>
  <message>
   <location filename="../algorithms/sweep.py" />
   <source>sweep,tune,optimise,calibrate,settings,scale,size,compactness,accuracy,slic</source>
   <translation>parametersuche,sweep,abstimmen,optimieren,kalibrieren,einstellungen,maßstab,größe,kompaktheit,genauigkeit,slic</translation>
  </message>
  <message>
   <location filename="../algorithms/sweep.py" />
   <source>Sizes</source>
   <translation>Größen</translation>
  </message>
  <message>
   <location filename="../algorithms/sweep.py" />
   <source>For example 1 2.5 5 10. If it is empty, 10 to 80 pixels are tried.</source>
   <translation>Zum Beispiel 1 2.5 5 10. Bleibt das Feld leer, werden 10 bis 80 Pixel ausprobiert.</translation>
  </message>
  <message>
   <location filename="../algorithms/sweep.py" />
   <source>Compactness values</source>
   <translation>Kompaktheitswerte</translation>
  </message>
  <message>
   <location filename="../algorithms/sweep.py" />
   <source>For example 1 10 20. If it is empty, four values around the estimate are tried.</source>
   <translation>Zum Beispiel 1 10 20. Bleibt das Feld leer, werden vier Werte um den Schätzwert ausprobiert.</translation>
  </message>
  <message>
   <location filename="../algorithms/sweep.py" />
   <source>Also try SLICO</source>
   <translation>Auch SLICO ausprobieren</translation>
  </message>
  <message>
   <location filename="../algorithms/sweep.py" />
   <source>Adds a run with adaptive compactness for each size.</source>
   <translation>Fügt für jede Größe einen Lauf mit adaptiver Kompaktheit hinzu.</translation>
  </message>
  <message>
   <location filename="../algorithms/sweep.py" />
   <source>Lowest omission</source>
   <translation>Geringste Auslassung</translation>
  </message>
  <message>
   <location filename="../algorithms/sweep.py" />
   <source>Lowest omission + commission</source>
   <translation>Geringste Summe aus Auslassung und Überschuss</translation>
  </message>
  <message>
   <location filename="../algorithms/sweep.py" />
   <source>Highest quality</source>
   <translation>Höchste Qualität</translation>
  </message>
  <message>
   <location filename="../algorithms/sweep.py" />
   <source>Best setting by</source>
   <translation>Kriterium für die beste Einstellung</translation>
  </message>
  <message>
   <location filename="../algorithms/sweep.py" />
   <source>Omission is what a digitizer has to draw, and favours small, ragged superpixels. Commission counts against raggedness. Quality counts every false outline, and favours large superpixels.</source>
   <translation>Die Auslassung ist das, was von Hand nachgezeichnet werden muss; sie begünstigt kleine, ausgefranste Superpixel. Der Überschuss wertet ausgefranste Umrisse ab. Die Qualität zählt jeden falschen Umriss und begünstigt große Superpixel.</translation>
  </message>
  <message>
   <location filename="../algorithms/sweep.py" />
   <source>How far an outline may lie from the reference. If it is not set, it is 0.1 m, or one pixel if that is more.</source>
   <translation>Wie weit ein Umriss von der Referenz entfernt liegen darf. Ohne Angabe 0,1 m oder, falls das mehr ist, ein Pixel.</translation>
  </message>
  <message>
   <location filename="../algorithms/sweep.py" />
   <source>Three times the buffer if not set.</source>
   <translation>Ohne Angabe das Dreifache des Puffers.</translation>
  </message>
  <message>
   <location filename="../algorithms/sweep.py" />
   <source>Half the buffer if not set.</source>
   <translation>Ohne Angabe die Hälfte des Puffers.</translation>
  </message>
  <message>
   <location filename="../algorithms/sweep.py" />
   <source>Tick it if you will do so in 'SLIC superpixels'.</source>
   <translation>Setzen Sie den Haken, wenn Sie das auch in „SLIC-Superpixel“ tun werden.</translation>
  </message>
  <message>
   <location filename="../algorithms/sweep.py" />
   <source>Sweep table</source>
   <translation>Tabelle der Parametersuche</translation>
  </message>
  <message>
   <location filename="../algorithms/sweep.py" />
   <source>A row for each setting. Recall, ASA and the like need a reference of polygons.</source>
   <translation>Eine Zeile je Einstellung. Trefferquote, ASA und Ähnliches erfordern eine Referenz aus Polygonen.</translation>
  </message>
  <message>
   <location filename="../algorithms/sweep.py" />
   <source>The table, with plots of the errors against size.</source>
   <translation>Die Tabelle, mit Diagrammen der Fehler nach Größe.</translation>
  </message>
  <message>
   <location filename="../algorithms/sweep.py" />
   <source>Best setting is SLICO</source>
   <translation>Beste Einstellung ist SLICO</translation>
  </message>
  <message>
   <location filename="../algorithms/sweep.py" />
   <source>Size (pixels)</source>
   <translation>Größe (Pixel)</translation>
  </message>
  <message>
   <location filename="../algorithms/sweep.py" />
   <source>Size (m)</source>
   <translation>Größe (m)</translation>
  </message>
  <message>
   <location filename="../algorithms/sweep.py" />
   <source>Best size</source>
   <translation>Beste Größe</translation>
  </message>
  <message>
   <location filename="../algorithms/sweep.py" />
   <source>Best compactness</source>
   <translation>Beste Kompaktheit</translation>
  </message>
  <message>
   <location filename="../algorithms/sweep.py" />
   <source>Measuring with a buffer of {buffer:g} m.</source>
   <translation>Gemessen wird mit einem Puffer von {buffer:g} m.</translation>
  </message>
  <message>
   <location filename="../algorithms/sweep.py" />
   <source>Spacing (m)</source>
   <translation>Abstand (m)</translation>
  </message>
  <message>
   <location filename="../algorithms/sweep.py" />
   <source>Method</source>
   <translation>Verfahren</translation>
  </message>
  <message>
   <location filename="../algorithms/sweep.py" />
   <source>Compactness</source>
   <translation>Kompaktheit</translation>
  </message>
  <message>
   <location filename="../algorithms/sweep.py" />
   <source>Best setting</source>
   <translation>Beste Einstellung</translation>
  </message>
  <message>
   <location filename="../algorithms/writing/buildings.py" />
   <source>Vegetation</source>
   <translation>Vegetation</translation>
  </message>
  <message>
   <location filename="../algorithms/writing/buildings.py" />
   <source>Shadow</source>
   <translation>Schatten</translation>
  </message>
  <message>
   <location filename="../algorithms/writing/buildings.py" />
   <source>Area (m²)</source>
   <translation>Fläche (m²)</translation>
  </message>
  <message>
   <location filename="../algorithms/writing/buildings.py" />
   <source>Mean height (m)</source>
   <translation>Mittlere Höhe (m)</translation>
  </message>
  <message>
   <location filename="../algorithms/writing/buildings.py" />
   <source>Greatest height (m)</source>
   <translation>Größte Höhe (m)</translation>
  </message>
  <message>
   <location filename="../algorithms/writing/features.py" />
   <source>Only GeoPackage and SQLite files take a layer name. Give just the file.</source>
   <translation>Nur GeoPackage- und SQLite-Dateien nehmen einen Layernamen an. Geben Sie nur die Datei an.</translation>
  </message>
  <message>
   <location filename="../algorithms/writing/features.py" />
   <source>DXF holds the shapes, but not their fields.</source>
   <translation>DXF enthält die Formen, aber nicht ihre Felder.</translation>
  </message>
  <message>
   <location filename="../algorithms/writing/features.py" />
   <source>Building the spatial index</source>
   <translation>Räumlicher Index wird erstellt</translation>
  </message>
  <message>
   <location filename="../algorithms/writing/formats.py" />
   <source>This QGIS cannot open a GeoPackage whose path has a % sign. Choose another path.</source>
   <translation>Dieses QGIS kann kein GeoPackage öffnen, dessen Pfad ein %-Zeichen enthält. Wählen Sie einen anderen Pfad.</translation>
  </message>
  <message>
   <location filename="../algorithms/writing/formats.py" />
   <source>That format cannot hold a table without geometry. Choose .gpkg, .csv or .xlsx.</source>
   <translation>Dieses Format kann keine Tabelle ohne Geometrie aufnehmen. Wählen Sie .gpkg, .csv oder .xlsx.</translation>
  </message>
  <message>
   <location filename="../algorithms/writing/formats.py" />
   <source>That format cannot hold these features. Choose .gpkg, .shp or .geojson.</source>
   <translation>Dieses Format kann diese Objekte nicht aufnehmen. Wählen Sie .gpkg, .shp oder .geojson.</translation>
  </message>
  <message>
   <location filename="../algorithms/writing/outputs.py" />
   <source>No output is chosen. Choose at least one.</source>
   <translation>Es ist keine Ausgabe gewählt. Wählen Sie mindestens eine.</translation>
  </message>
  <message>
   <location filename="../algorithms/writing/outputs.py" />
   <source>it is not on a disk</source>
   <translation>der Pfad liegt nicht auf einem Datenträger</translation>
  </message>
  <message>
   <location filename="../algorithms/writing/segments.py" />
   <source>Polygons can carry the statistics of {limit} bands, not {count}. Choose fewer bands, or only the label raster.</source>
   <translation>Polygone können die Statistiken von {limit} Kanälen aufnehmen, nicht von {count}. Wählen Sie weniger Kanäle oder nur das Labelraster.</translation>
  </message>
  <message>
   <location filename="../algorithms/writing/segments.py" />
   <source>A temporary layer of about {count} features needs some {size} MB of memory. Save the output to a file, such as a GeoPackage, instead.</source>
   <translation>Ein temporärer Layer mit etwa {count} Objekten braucht rund {size} MB Arbeitsspeicher. Speichern Sie die Ausgabe stattdessen in einer Datei, etwa einem GeoPackage.</translation>
  </message>
  <message>
   <location filename="../algorithms/writing/segments.py" />
   <source>Mean of {band}</source>
   <translation>Mittelwert von {band}</translation>
  </message>
  <message>
   <location filename="../algorithms/writing/segments.py" />
   <source>Std. dev. of {band}</source>
   <translation>Std.-Abw. von {band}</translation>
  </message>
  <message>
   <location filename="../algorithms/writing/segments.py" />
   <source>Writing the labels</source>
   <translation>Labels werden geschrieben</translation>
  </message>
  <message>
   <location filename="../algorithms/writing/segments.py" />
   <source>Measuring the segments</source>
   <translation>Segmente werden gemessen</translation>
  </message>
  <message>
   <location filename="../algorithms/writing/segments.py" />
   <source>Writing the polygons</source>
   <translation>Polygone werden geschrieben</translation>
  </message>
  <message>
   <location filename="../algorithms/writing/sinks.py" />
   <source>{count} features had an empty or repeated {field}, and got a new one.</source>
   <translation>Bei {count} Objekten war {field} leer oder doppelt; sie haben einen neuen Wert erhalten.</translation>
  </message>
  <message>
   <location filename="../core/accuracy/lines/assessment.py" />
   <source>No line of '{name}' comes within {distance:g} m of '{reference}'. Check that they overlap and that each has the right CRS, or raise the buffer and the clip distance.</source>
   <translation>Keine Linie von „{name}“ kommt bis auf {distance:g} m an „{reference}“ heran. Prüfen Sie, ob sich beide überlappen und jeweils das richtige KBS haben, oder erhöhen Sie Puffer und Zuschnittabstand.</translation>
  </message>
  <message>
   <location filename="../core/accuracy/lines/assessment.py" />
   <source>{share:.0f} % of the reference lies outside the extent of the outlines and counts as missed. To leave it out, choose an area of interest.</source>
   <translation>{share:.0f} % der Referenz liegen außerhalb der Ausdehnung der Umrisse und zählen als fehlend. Wählen Sie ein Untersuchungsgebiet, um diesen Teil auszuschließen.</translation>
  </message>
  <message>
   <location filename="../core/accuracy/lines/buffering.py" />
   <source>A cell size of {cell:g} m is too coarse for a buffer of {buffer:g} m. Choose {good:g} m or less.</source>
   <translation>Eine Zellgröße von {cell:g} m ist für einen Puffer von {buffer:g} m zu grob. Wählen Sie höchstens {good:g} m.</translation>
  </message>
  <message>
   <location filename="../core/accuracy/lines/buffering.py" />
   <source>A cell size of {cell:g} m is too fine for a buffer of {buffer:g} m. Choose about {good:g} m.</source>
   <translation>Eine Zellgröße von {cell:g} m ist für einen Puffer von {buffer:g} m zu fein. Wählen Sie etwa {good:g} m.</translation>
  </message>
  <message>
   <location filename="../core/accuracy/lines/buffering.py" />
   <source>The clip distance of {clip:g} m is less than the buffer, so {good:g} m is used instead.</source>
   <translation>Der Zuschnittabstand von {clip:g} m ist kleiner als der Puffer, daher werden stattdessen {good:g} m verwendet.</translation>
  </message>
  <message>
   <location filename="../core/accuracy/lines/buffering.py" />
   <source>The clip distance of {clip:g} m is less than twice the buffer, so it removes outlines that would count and distorts omission and commission. The published ratio would be {good:g} m.</source>
   <translation>Der Zuschnittabstand von {clip:g} m ist kleiner als der doppelte Puffer. Er entfernt daher Umrisse, die zählen würden, und verfälscht Auslassung und Überschuss. Dem veröffentlichten Verhältnis entsprächen {good:g} m.</translation>
  </message>
  <message>
   <location filename="../core/accuracy/lines/report.py" />
   <source>Buffer (m)</source>
   <translation>Puffer (m)</translation>
  </message>
  <message>
   <location filename="../core/accuracy/lines/report.py" />
   <source>By cells</source>
   <translation>Nach Zellen</translation>
  </message>
  <message>
   <location filename="../core/accuracy/lines/report.py" />
   <source>By length</source>
   <translation>Nach Länge</translation>
  </message>
  <message>
   <location filename="../core/accuracy/lines/report.py" />
   <source>Completeness is the share of the reference within {buffer:g} m of an outline, and correctness the share of all outlines that close to the reference. Quality is matched / (matched + false + missed).</source>
   <translation>Die Vollständigkeit ist der Anteil der Referenz, der höchstens {buffer:g} m von einem Umriss entfernt liegt, die Korrektheit der Anteil aller Umrisse, der ebenso nah an der Referenz liegt. Die Qualität ist passend / (passend + falsch + fehlend).</translation>
  </message>
  <message>
   <location filename="../core/accuracy/lines/report.py" />
   <source>Completeness and correctness against buffer width</source>
   <translation>Vollständigkeit und Korrektheit nach Pufferbreite</translation>
  </message>
  <message>
   <location filename="../core/accuracy/lines/report.py" />
   <source>Share of length (%)</source>
   <translation>Längenanteil (%)</translation>
  </message>
  <message>
   <location filename="../core/accuracy/lines/report.py" />
   <source>As in Crommelinck et al. (2017), the outlines are clipped to {clip:g} m around the reference, and both are buffered by {buffer:g} m and counted in cells of {cell:g} m. Omission is FN / (FN + TP). Commission is FP / (FP + TP), and ignores false lines outside the clip.</source>
   <translation>Wie bei Crommelinck et al. (2017) werden die Umrisse auf {clip:g} m um die Referenz zugeschnitten; beide werden mit {buffer:g} m gepuffert und in Zellen von {cell:g} m gezählt. Die Auslassung (Omission) ist FN / (FN + TP). Der Überschuss (Commission) ist FP / (FP + TP) und lässt falsche Linien außerhalb des Zuschnitts außer Acht.</translation>
  </message>
  <message>
   <location filename="../core/accuracy/names.py" />
   <source>Error of omission (%)</source>
   <translation>Auslassungsfehler (%)</translation>
  </message>
  <message>
   <location filename="../core/accuracy/names.py" />
   <source>Error of commission (%)</source>
   <translation>Überschussfehler (%)</translation>
  </message>
  <message>
   <location filename="../core/accuracy/names.py" />
   <source>Completeness (%)</source>
   <translation>Vollständigkeit (%)</translation>
  </message>
  <message>
   <location filename="../core/accuracy/names.py" />
   <source>Correctness (%)</source>
   <translation>Korrektheit (%)</translation>
  </message>
  <message>
   <location filename="../core/accuracy/names.py" />
   <source>Quality (%)</source>
   <translation>Qualität (%)</translation>
  </message>
  <message>
   <location filename="../core/accuracy/names.py" />
   <source>True positives (cells)</source>
   <translation>Richtig positiv (Zellen)</translation>
  </message>
  <message>
   <location filename="../core/accuracy/names.py" />
   <source>False positives (cells)</source>
   <translation>Falsch positiv (Zellen)</translation>
  </message>
  <message>
   <location filename="../core/accuracy/names.py" />
   <source>False negatives (cells)</source>
   <translation>Falsch negativ (Zellen)</translation>
  </message>
  <message>
   <location filename="../core/accuracy/names.py" />
   <source>True negatives (cells)</source>
   <translation>Richtig negativ (Zellen)</translation>
  </message>
  <message>
   <location filename="../core/accuracy/names.py" />
   <source>Length of the reference (m)</source>
   <translation>Länge der Referenz (m)</translation>
  </message>
  <message>
   <location filename="../core/accuracy/names.py" />
   <source>Missed reference (m)</source>
   <translation>Referenz ohne Umriss (m)</translation>
  </message>
  <message>
   <location filename="../core/accuracy/names.py" />
   <source>Length of the outlines (m)</source>
   <translation>Länge der Umrisse (m)</translation>
  </message>
  <message>
   <location filename="../core/accuracy/names.py" />
   <source>Matched outlines (m)</source>
   <translation>Passende Umrisse (m)</translation>
  </message>
  <message>
   <location filename="../core/accuracy/names.py" />
   <source>False outlines (m)</source>
   <translation>Falsche Umrisse (m)</translation>
  </message>
  <message>
   <location filename="../core/accuracy/names.py" />
   <source>Boundary recall</source>
   <translation>Grenztrefferquote</translation>
  </message>
  <message>
   <location filename="../core/accuracy/names.py" />
   <source>Under-segmentation error (Neubert and Protzel)</source>
   <translation>Untersegmentierungsfehler (Neubert und Protzel)</translation>
  </message>
  <message>
   <location filename="../core/accuracy/names.py" />
   <source>Under-segmentation error (Gharibbafghi et al., Eq. 10)</source>
   <translation>Untersegmentierungsfehler (Gharibbafghi et al., Gl. 10)</translation>
  </message>
  <message>
   <location filename="../core/accuracy/names.py" />
   <source>Achievable segmentation accuracy (ASA)</source>
   <translation>Erreichbare Segmentierungsgenauigkeit (ASA)</translation>
  </message>
  <message>
   <location filename="../core/accuracy/names.py" />
   <source>Boundary density</source>
   <translation>Grenzdichte</translation>
  </message>
  <message>
   <location filename="../core/accuracy/names.py" />
   <source>Compactness of the shapes</source>
   <translation>Kompaktheit der Formen</translation>
  </message>
  <message>
   <location filename="../core/accuracy/names.py" />
   <source>IoU by area</source>
   <translation>IoU nach Fläche</translation>
  </message>
  <message>
   <location filename="../core/accuracy/names.py" />
   <source>Completeness by area</source>
   <translation>Vollständigkeit nach Fläche</translation>
  </message>
  <message>
   <location filename="../core/accuracy/names.py" />
   <source>Correctness by area</source>
   <translation>Korrektheit nach Fläche</translation>
  </message>
  <message>
   <location filename="../core/accuracy/names.py" />
   <source>IoU by object</source>
   <translation>IoU nach Objekten</translation>
  </message>
  <message>
   <location filename="../core/accuracy/names.py" />
   <source>Completeness by object</source>
   <translation>Vollständigkeit nach Objekten</translation>
  </message>
  <message>
   <location filename="../core/accuracy/names.py" />
   <source>Correctness by object</source>
   <translation>Korrektheit nach Objekten</translation>
  </message>
  <message>
   <location filename="../core/accuracy/names.py" />
   <source>Quality by object</source>
   <translation>Qualität nach Objekten</translation>
  </message>
  <message>
   <location filename="../core/accuracy/names.py" />
   <source>Objects in the result</source>
   <translation>Objekte im Ergebnis</translation>
  </message>
  <message>
   <location filename="../core/accuracy/names.py" />
   <source>Objects in the reference</source>
   <translation>Objekte in der Referenz</translation>
  </message>
  <message>
   <location filename="../core/accuracy/names.py" />
   <source>'{name}' has no boundary in the area that is measured. Check that the layers overlap and that each has the right CRS.</source>
   <translation>„{name}“ hat im gemessenen Gebiet keine Grenze. Prüfen Sie, ob sich die Layer überlappen und jeweils das richtige KBS haben.</translation>
  </message>
  <message>
   <location filename="../core/accuracy/regions/assessment.py" />
   <source>Reading the layers</source>
   <translation>Layer werden gelesen</translation>
  </message>
  <message>
   <location filename="../core/accuracy/regions/assessment.py" />
   <source>No object overlaps the reference. Check the CRS of each layer.</source>
   <translation>Kein Objekt überlappt die Referenz. Prüfen Sie das KBS jedes Layers.</translation>
  </message>
  <message>
   <location filename="../core/accuracy/regions/assessment.py" />
   <source>About {share:.0f} % of the reference is left out of the figures, because '{name}' has no segment or no data there.</source>
   <translation>Etwa {share:.0f} % der Referenz gehen nicht in die Kennzahlen ein, weil „{name}“ dort kein Segment oder keine Daten hat.</translation>
  </message>
  <message>
   <location filename="../core/accuracy/regions/assessment.py" />
   <source>The layers are compared on {width} × {height} pixels of {size:.4g} m.</source>
   <translation>Die Layer werden auf {width} × {height} Pixeln von {size:.4g} m verglichen.</translation>
  </message>
  <message>
   <location filename="../core/accuracy/regions/assessment.py" />
   <source>'{name}' is taken as objects on a background.</source>
   <translation>„{name}“ wird als Objekte vor einem Hintergrund gewertet.</translation>
  </message>
  <message>
   <location filename="../core/accuracy/regions/assessment.py" />
   <source>'{name}' is taken as segments. Ground without a segment is left out.</source>
   <translation>„{name}“ wird als Segmente gewertet. Bereiche ohne Segment werden ausgelassen.</translation>
  </message>
  <message>
   <location filename="../core/accuracy/regions/assessment.py" />
   <source>The nodata of '{name}' is taken as background.</source>
   <translation>Die Leerwerte von „{name}“ werden als Hintergrund gewertet.</translation>
  </message>
  <message>
   <location filename="../core/accuracy/regions/assessment.py" />
   <source>'{name}' has no segment or object in the area that is measured. Check that the layers overlap and that each has the right CRS.</source>
   <translation>„{name}“ hat im gemessenen Gebiet kein Segment und kein Objekt. Prüfen Sie, ob sich die Layer überlappen und jeweils das richtige KBS haben.</translation>
  </message>
  <message>
   <location filename="../core/accuracy/regions/assessment.py" />
   <source>A tolerance of {tolerance:g} m is {pixels:.0f} pixels. Enter at most {limit:.3g} m.</source>
   <translation>Eine Toleranz von {tolerance:g} m entspricht {pixels:.0f} Pixeln. Geben Sie höchstens {limit:.3g} m ein.</translation>
  </message>
  <message>
   <location filename="../core/accuracy/regions/assessment.py" />
   <source>A tolerance of {tolerance:g} m is less than a pixel, so only exact hits count.</source>
   <translation>Eine Toleranz von {tolerance:g} m ist kleiner als ein Pixel, daher zählen nur exakte Treffer.</translation>
  </message>
  <message>
   <location filename="../core/accuracy/regions/gridding.py" />
   <source>The comparison would need {width} × {height} pixels. Choose a larger pixel size or an area of interest.</source>
   <translation>Der Vergleich bräuchte {width} × {height} Pixel. Wählen Sie größere Pixel oder ein Untersuchungsgebiet.</translation>
  </message>
  <message>
   <location filename="../core/accuracy/regions/labels.py" />
   <source>The result and the reference have no valid pixel in common. Check that they overlap and that each has the right CRS.</source>
   <translation>Ergebnis und Referenz haben kein gültiges Pixel gemeinsam. Prüfen Sie, ob sie sich überlappen und jeweils das richtige KBS haben.</translation>
  </message>
  <message>
   <location filename="../core/accuracy/regions/pairing.py" />
   <source>The layers do not overlap. Check that they show the same place and have the right CRS.</source>
   <translation>Die Layer überlappen sich nicht. Prüfen Sie, ob sie dasselbe Gebiet zeigen und das richtige KBS haben.</translation>
  </message>
  <message>
   <location filename="../core/accuracy/regions/report.py" />
   <source>Boundaries and regions</source>
   <translation>Grenzen und Flächen</translation>
  </message>
  <message>
   <location filename="../core/accuracy/regions/report.py" />
   <source>Recall is the share of the reference's boundary pixels within {tolerance:.4g} m of the result's. Ragged outlines raise it, so compare results of equal density. ASA is the share of pixels that are right if each segment is given its main region. The under-segmentation errors grow as segments cross the reference.</source>
   <translation>Die Trefferquote ist der Anteil der Grenzpixel der Referenz, die höchstens {tolerance:.4g} m von denen des Ergebnisses entfernt liegen. Ausgefranste Umrisse erhöhen sie; vergleichen Sie daher Ergebnisse gleicher Grenzdichte. ASA ist der Anteil der Pixel, die richtig sind, wenn jedes Segment seiner überwiegenden Referenzfläche zugeordnet wird. Die Untersegmentierungsfehler wachsen, je mehr die Segmente über Referenzgrenzen hinausragen.</translation>
  </message>
  <message>
   <location filename="../core/accuracy/regions/report.py" />
   <source>Boundary recall against tolerance</source>
   <translation>Grenztrefferquote nach Toleranz</translation>
  </message>
  <message>
   <location filename="../core/accuracy/regions/report.py" />
   <source>Tolerance (m)</source>
   <translation>Toleranz (m)</translation>
  </message>
  <message>
   <location filename="../core/accuracy/regions/report.py" />
   <source>An object counts as found, or as correct, if the other layer covers at least half of it. IoU by object is the mean over the reference objects, each with the object that fits it best.</source>
   <translation>Ein Objekt gilt als gefunden bzw. als korrekt, wenn der andere Layer es mindestens zur Hälfte abdeckt. IoU nach Objekten ist das Mittel über die Referenzobjekte, jeweils mit dem am besten passenden Objekt.</translation>
  </message>
  <message>
   <location filename="../core/accuracy/sweep/report.py" />
   <source>It has a ring in the plots. Small and ragged superpixels omit less by chance, so look for the largest size whose omission you can accept.</source>
   <translation>Sie ist in den Diagrammen eingekreist. Kleine und ausgefranste Superpixel lassen schon durch Zufall weniger aus. Suchen Sie daher die größte Größe, deren Auslassung für Sie vertretbar ist.</translation>
  </message>
  <message>
   <location filename="../core/accuracy/sweep/report.py" />
   <source>All settings</source>
   <translation>Alle Einstellungen</translation>
  </message>
  <message>
   <location filename="../core/accuracy/sweep/sweeping.py" />
   <source>Size {size:g}, {method}: omission {omission:.1f} %.</source>
   <translation>Größe {size:g}, {method}: Auslassung {omission:.1f} %.</translation>
  </message>
  <message>
   <location filename="../core/accuracy/sweep/sweeping.py" />
   <source>No setting gives an outline near the reference. Choose smaller sizes or a wider buffer.</source>
   <translation>Keine Einstellung ergibt einen Umriss nahe der Referenz. Wählen Sie kleinere Größen oder einen breiteren Puffer.</translation>
  </message>
  <message>
   <location filename="../core/accuracy/sweep/sweeping.py" />
   <source>That makes {count} settings; the limit is {limit}. Shorten the lists.</source>
   <translation>Das ergibt {count} Einstellungen; erlaubt sind höchstens {limit}. Kürzen Sie die Listen.</translation>
  </message>
  <message>
   <location filename="../core/buildings/detection.py" />
   <source>Reading the surface model</source>
   <translation>Oberflächenmodell wird gelesen</translation>
  </message>
  <message>
   <location filename="../core/buildings/detection.py" />
   <source>Telling roofs from trees</source>
   <translation>Dächer werden von Bäumen unterschieden</translation>
  </message>
  <message>
   <location filename="../core/buildings/detection.py" />
   <source>Segmenting the candidates</source>
   <translation>Kandidaten werden segmentiert</translation>
  </message>
  <message>
   <location filename="../core/buildings/detection.py" />
   <source>Closing holes</source>
   <translation>Löcher werden geschlossen</translation>
  </message>
  <message>
   <location filename="../core/buildings/detection.py" />
   <source>No buildings were found. If there are some, check the unit of the heights and the order of the bands, or lower the least height and area.</source>
   <translation>Es wurden keine Gebäude gefunden. Falls es welche gibt, prüfen Sie die Einheit der Höhen und die Reihenfolge der Kanäle, oder verringern Sie Mindesthöhe und Mindestfläche.</translation>
  </message>
  <message>
   <location filename="../core/buildings/detection.py" />
   <source>Filling the voids</source>
   <translation>Lücken werden gefüllt</translation>
  </message>
  <message>
   <location filename="../core/buildings/detection.py" />
   <source>Finding the ground</source>
   <translation>Gelände wird ermittelt</translation>
  </message>
  <message>
   <location filename="../core/buildings/roles.py" />
   <source>'{name}' has no band {number} to be its {role} band. Choose a band from 1 to {count}, or another sensor.</source>
   <translation>„{name}“ hat keinen Kanal {number}, der als Kanal für {role} dienen könnte. Wählen Sie einen Kanal von 1 bis {count} oder einen anderen Sensor.</translation>
  </message>
  <message>
   <location filename="../core/buildings/roles.py" />
   <source>Band {number} is given two roles. Choose another band for one of them.</source>
   <translation>Kanal {number} ist doppelt zugeordnet. Wählen Sie für eine der beiden Zuordnungen einen anderen Kanal.</translation>
  </message>
  <message>
   <location filename="../core/buildings/roles.py" />
   <source>The near-infrared band needs a red band to go with it. Choose one.</source>
   <translation>Zum Nahinfrarot-Kanal wird auch ein roter Kanal benötigt. Wählen Sie einen.</translation>
  </message>
  <message>
   <location filename="../core/buildings/roles.py" />
   <source>red</source>
   <translation>Rot</translation>
  </message>
  <message>
   <location filename="../core/buildings/roles.py" />
   <source>green</source>
   <translation>Grün</translation>
  </message>
  <message>
   <location filename="../core/buildings/roles.py" />
   <source>blue</source>
   <translation>Blau</translation>
  </message>
  <message>
   <location filename="../core/buildings/roles.py" />
   <source>near-infrared</source>
   <translation>Nahinfrarot</translation>
  </message>
  <message>
   <location filename="../core/buildings/site.py" />
   <source>Pixels of {size:.3g} m are too coarse for all but the largest buildings. Use an image and heights of 1 m or finer.</source>
   <translation>Pixel von {size:.3g} m sind zu grob, außer für die größten Gebäude. Verwenden Sie ein Bild und Höhen mit 1 m Auflösung oder feiner.</translation>
  </message>
  <message>
   <location filename="../core/buildings/site.py" />
   <source>The ground seems to lie at {height:.1f} m instead of 0. Check that the height models have the same unit and datum, and which of them is an nDSM.</source>
   <translation>Der Boden scheint bei {height:.1f} m statt bei 0 zu liegen. Prüfen Sie, ob die Höhenmodelle dieselbe Einheit und denselben Höhenbezug haben und welches davon ein nDOM ist.</translation>
  </message>
  <message>
   <location filename="../core/buildings/site.py" />
   <source>'{name}' covers only {share:.0f} % of the image.</source>
   <translation>„{name}“ deckt nur {share:.0f} % des Bildes ab.</translation>
  </message>
  <message>
   <location filename="../core/engine/clustering.py" />
   <source>{passes} of at most {limit} iterations. Mean movement of the centres, in per cent of the spacing: {movements}.</source>
   <translation>{passes} von höchstens {limit} Iterationen. Mittlere Bewegung der Zentren, in Prozent ihres Abstands: {movements}.</translation>
  </message>
  <message>
   <location filename="../core/engine/distances/catalogue.py" />
   <source>Euclidean</source>
   <translation>Euklidisch</translation>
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
   <translation>Dynamic Time Warping</translation>
  </message>
  <message>
   <location filename="../core/engine/distances/catalogue.py" />
   <source>Earth mover's</source>
   <translation>Earth Mover's</translation>
  </message>
  <message>
   <location filename="../core/engine/distances/catalogue.py" />
   <source>Spectral angle</source>
   <translation>Spektralwinkel</translation>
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
   <translation>Tschebyschow</translation>
  </message>
  <message>
   <location filename="../core/engine/distances/compiling.py" />
   <source>Give the distance a name.</source>
   <translation>Geben Sie der Distanz einen Namen.</translation>
  </message>
  <message>
   <location filename="../core/engine/distances/compiling.py" />
   <source>'values' must be one of: {choices}.</source>
   <translation>„values“ muss einer dieser Werte sein: {choices}.</translation>
  </message>
  <message>
   <location filename="../core/engine/distances/compiling.py" />
   <source>The distance '{name}' cannot be compiled. Write it as a function of two arrays that returns a number, with only loops, arithmetic, math and NumPy. Numba says: {reason}</source>
   <translation>Die Distanz „{name}“ lässt sich nicht kompilieren. Schreiben Sie sie als Funktion zweier Arrays, die eine Zahl zurückgibt und nur Schleifen, Arithmetik, math und NumPy verwendet. Numba meldet: {reason}</translation>
  </message>
  <message>
   <location filename="../core/engine/features.py" />
   <source>the raster's own values</source>
   <translation>Originalwerte des Rasters</translation>
  </message>
  <message>
   <location filename="../core/engine/features.py" />
   <source>standardised values</source>
   <translation>standardisierte Werte</translation>
  </message>
  <message>
   <location filename="../core/engine/features.py" />
   <source>CIELAB needs three bands, but {count} are in use. Choose red, green and blue under 'Bands', or another band scaling.</source>
   <translation>CIELAB braucht drei Kanäle, verwendet werden aber {count}. Wählen Sie unter „Kanäle“ Rot, Grün und Blau, oder wählen Sie eine andere Kanalskalierung.</translation>
  </message>
  <message>
   <location filename="../core/engine/point_seeds.py" />
   <source>No seed point lies on a valid pixel of the image. Check that the layers overlap and that each has the right CRS.</source>
   <translation>Kein Startpunkt liegt auf einem gültigen Pixel des Bildes. Prüfen Sie, ob sich die Layer überlappen und jeweils das richtige KBS haben.</translation>
  </message>
  <message>
   <location filename="../core/engine/point_seeds.py" />
   <source>Skipped {count} seed points that lie outside the valid pixels or share a pixel with another.</source>
   <translation>{count} Startpunkte wurden übersprungen, weil sie außerhalb der gültigen Pixel oder im selben Pixel wie ein anderer liegen.</translation>
  </message>
  <message>
   <location filename="../core/engine/preparing.py" />
   <source>{bands} bands do not make {variables} series of equal length with at least two dates each. Check the bands and the variables per date.</source>
   <translation>{bands} Kanäle ergeben keine {variables} gleich langen Reihen mit je mindestens zwei Zeitpunkten. Prüfen Sie die Kanäle und die Variablen je Zeitpunkt.</translation>
  </message>
  <message>
   <location filename="../core/engine/preparing.py" />
   <source>The distance '{distance}' compares several bands, but only one is in use. For a map of classes, run 'Land-cover composition' first; otherwise choose Euclidean.</source>
   <translation>Die Distanz „{distance}“ vergleicht mehrere Kanäle, es wird aber nur einer verwendet. Führen Sie bei einer Klassenkarte zuerst „Zusammensetzung der Landbedeckung“ aus; wählen Sie andernfalls „Euklidisch“.</translation>
  </message>
  <message>
   <location filename="../core/engine/preparing.py" />
   <source>This band scaling does not suit the distance '{distance}'. Set 'Band scaling' to automatic.</source>
   <translation>Diese Kanalskalierung passt nicht zur Distanz „{distance}“. Stellen Sie „Kanalskalierung“ auf „Automatisch“.</translation>
  </message>
  <message>
   <location filename="../core/engine/preparing.py" />
   <source>The distance '{distance}' fails on this raster's pixels, or gives a negative or undefined value. Check it for zeros and for {bands} bands.</source>
   <translation>Die Distanz „{distance}“ schlägt bei den Pixeln dieses Rasters fehl oder liefert einen negativen oder undefinierten Wert. Prüfen Sie, ob sie mit Nullen und mit {bands} Kanälen zurechtkommt.</translation>
  </message>
  <message>
   <location filename="../core/engine/preparing.py" />
   <source>The distance '{distance}' needs values of 0 or more, but the raster goes down to {lowest:.4g}. If that marks missing data, set it as nodata in the layer's properties; otherwise choose Euclidean, Manhattan or dynamic time warping.</source>
   <translation>Die Distanz „{distance}“ braucht Werte ab 0, das Raster reicht aber bis {lowest:.4g} hinunter. Falls dieser Wert fehlende Daten kennzeichnet, legen Sie ihn in den Layereigenschaften als Leerwert fest; wählen Sie andernfalls „Euklidisch“, „Manhattan“ oder „Dynamic Time Warping“.</translation>
  </message>
  <message>
   <location filename="../core/engine/preparing.py" />
   <source>The bands do not sum to one, so each pixel is divided by its sum.</source>
   <translation>Die Kanäle ergeben zusammen nicht eins, daher wird jedes Pixel durch seine Summe geteilt.</translation>
  </message>
  <message>
   <location filename="../core/engine/preparing.py" />
   <source>shares</source>
   <translation>Anteile</translation>
  </message>
  <message>
   <location filename="../core/engine/seeds.py" />
   <source>Cannot make {count:g} superpixels from {pixels} valid pixels. Ask for a number from 1 to {pixels}.</source>
   <translation>Aus {pixels} gültigen Pixeln lassen sich keine {count:g} Superpixel bilden. Geben Sie eine Anzahl von 1 bis {pixels} an.</translation>
  </message>
  <message>
   <location filename="../core/engine/seeds.py" />
   <source>That would make about {count} superpixels; the limit is {limit}. Choose a larger size or a smaller area.</source>
   <translation>Das ergäbe etwa {count} Superpixel; erlaubt sind höchstens {limit}. Erhöhen Sie die Größe, oder wählen Sie ein kleineres Gebiet.</translation>
  </message>
  <message>
   <location filename="../core/engine/segment.py" />
   <source>Estimated compactness: {value:.4g}</source>
   <translation>Geschätzte Kompaktheit: {value:.4g}</translation>
  </message>
  <message>
   <location filename="../core/engine/segment.py" />
   <source>Sampling the image</source>
   <translation>Stichprobe wird aus dem Bild gezogen</translation>
  </message>
  <message>
   <location filename="../core/engine/segment.py" />
   <source>Clustering</source>
   <translation>Cluster werden gebildet</translation>
  </message>
  <message>
   <location filename="../core/engine/segment.py" />
   <source>Connecting the segments</source>
   <translation>Zusammenhängende Segmente werden gebildet</translation>
  </message>
  <message>
   <location filename="../core/engine/segment.py" />
   <source>Refining the boundaries</source>
   <translation>Grenzen werden verfeinert</translation>
  </message>
  <message>
   <location filename="../core/engine/sizing.py" />
   <source>A size of {size:g} m is smaller than a pixel or larger than the image. Choose a size from {least:.4g} to {most:.6g} m, or check the size unit.</source>
   <translation>Eine Größe von {size:g} m ist kleiner als ein Pixel oder größer als das Bild. Wählen Sie eine Größe von {least:.4g} bis {most:.6g} m, oder prüfen Sie die Einheit der Größe.</translation>
  </message>
  <message>
   <location filename="../core/engine/sizing.py" />
   <source>A size of {size:g} pixels is smaller than a pixel or larger than the image. Choose a size from {least:.4g} to {most:.6g}, or check the size unit.</source>
   <translation>Eine Größe von {size:g} Pixeln ist kleiner als ein Pixel oder größer als das Bild. Wählen Sie eine Größe von {least:.4g} bis {most:.6g}, oder prüfen Sie die Einheit der Größe.</translation>
  </message>
  <message>
   <location filename="../core/files/databases.py" />
   <source>That is a folder. Choose a file name.</source>
   <translation>Das ist ein Ordner. Wählen Sie einen Dateinamen.</translation>
  </message>
  <message>
   <location filename="../core/files/databases.py" />
   <source>That name belongs to a raster in it, or to another table. Choose another.</source>
   <translation>Diesen Namen trägt ein Raster oder eine andere Tabelle darin. Wählen Sie einen anderen.</translation>
  </message>
  <message>
   <location filename="../core/files/databases.py" />
   <source>The format does not allow '{table}' as a layer's name. Choose another.</source>
   <translation>Das Format erlaubt „{table}“ nicht als Layernamen. Wählen Sie einen anderen.</translation>
  </message>
  <message>
   <location filename="../core/files/databases.py" />
   <source>not enough free space</source>
   <translation>nicht genug freier Speicherplatz</translation>
  </message>
  <message>
   <location filename="../core/files/databases.py" />
   <source>Waiting for '{name}', which is in use.</source>
   <translation>Warten auf „{name}“, die Datei wird gerade verwendet.</translation>
  </message>
  <message>
   <location filename="../core/files/databases.py" />
   <source>Some of '{name}' is still in its -wal file. Keep the two together, and check that the disk has free space.</source>
   <translation>Ein Teil von „{name}“ liegt noch in der zugehörigen -wal-Datei. Lassen Sie beide zusammen, und prüfen Sie den freien Speicherplatz.</translation>
  </message>
  <message>
   <location filename="../core/files/databases.py" />
   <source>the file is incomplete</source>
   <translation>die Datei ist unvollständig</translation>
  </message>
  <message>
   <location filename="../core/files/databases.py" />
   <source>It is no GeoPackage or SQLite file, or it is damaged. Choose another file.</source>
   <translation>Sie ist keine GeoPackage- oder SQLite-Datei, oder sie ist beschädigt. Wählen Sie eine andere Datei.</translation>
  </message>
  <message>
   <location filename="../core/files/failures.py" />
   <source>It or its folder is write-protected. Choose another place.</source>
   <translation>Die Datei oder ihr Ordner ist schreibgeschützt. Wählen Sie einen anderen Ort.</translation>
  </message>
  <message>
   <location filename="../core/files/failures.py" />
   <source>That path is too long or not valid. Choose another.</source>
   <translation>Dieser Pfad ist zu lang oder ungültig. Wählen Sie einen anderen.</translation>
  </message>
  <message>
   <location filename="../core/files/failures.py" />
   <source>Cannot write '{name}': {reason}. Check that the disk has free space, that the folder can be written to and that no other program has the file open.</source>
   <translation>„{name}“ kann nicht geschrieben werden: {reason}. Prüfen Sie, ob auf dem Datenträger Platz frei ist, der Ordner beschreibbar ist und kein anderes Programm die Datei geöffnet hat.</translation>
  </message>
  <message>
   <location filename="../core/files/failures.py" />
   <source>It is in use by QGIS or another program. Remove its layer from the project, end any editing or close that program; or choose another name.</source>
   <translation>Die Datei wird von QGIS oder einem anderen Programm verwendet. Entfernen Sie ihren Layer aus dem Projekt, beenden Sie die Bearbeitung oder schließen Sie das Programm; oder wählen Sie einen anderen Namen.</translation>
  </message>
  <message>
   <location filename="../core/files/failures.py" />
   <source>Cannot write '{name}'. {why}</source>
   <translation>„{name}“ kann nicht geschrieben werden. {why}</translation>
  </message>
  <message>
   <location filename="../core/files/places.py" />
   <source>'{name}' is already an input or another output of this run, and would be overwritten. Choose another file name.</source>
   <translation>„{name}“ ist bereits eine Eingabe oder eine andere Ausgabe dieses Laufs und würde überschrieben. Wählen Sie einen anderen Dateinamen.</translation>
  </message>
  <message>
   <location filename="../core/files/publishing.py" />
   <source>Saving the layer</source>
   <translation>Layer wird gespeichert</translation>
  </message>
  <message>
   <location filename="../core/geometry/plane.py" />
   <source>The features spread over more than 2500 km, too far to measure on one plane. Check their CRS, or take one region at a time.</source>
   <translation>Die Objekte erstrecken sich über mehr als 2500 km, zu weit für eine Messung in einer Ebene. Prüfen Sie ihr KBS, oder bearbeiten Sie die Regionen einzeln.</translation>
  </message>
  <message>
   <location filename="../core/geometry/plane.py" />
   <source>The coordinates do not fit the layer's CRS. Assign the right CRS to each layer in its properties.</source>
   <translation>Die Koordinaten passen nicht zum KBS des Layers. Weisen Sie jedem Layer in seinen Eigenschaften das richtige KBS zu.</translation>
  </message>
  <message>
   <location filename="../core/objects/merging.py" />
   <source>Reading the segments</source>
   <translation>Segmente werden gelesen</translation>
  </message>
  <message>
   <location filename="../core/objects/merging.py" />
   <source>Merging</source>
   <translation>Segmente werden verschmolzen</translation>
  </message>
  <message>
   <location filename="../core/objects/merging.py" />
   <source>{segments} segments became {objects} objects.</source>
   <translation>Aus {segments} Segmenten wurden {objects} Objekte.</translation>
  </message>
  <message>
   <location filename="../core/objects/merging.py" />
   <source>There are {found} objects, not {count}. Segments are never split, only neighbours are joined, and the minimum area comes first.</source>
   <translation>Es sind {found} Objekte statt {count}. Segmente werden nie geteilt, nur Nachbarn werden verschmolzen, und die Mindestfläche hat Vorrang.</translation>
  </message>
  <message>
   <location filename="../core/objects/merging.py" />
   <source>Estimated threshold: {value:.4g}</source>
   <translation>Geschätzter Schwellenwert: {value:.4g}</translation>
  </message>
  <message>
   <location filename="../core/objects/outlines.py" />
   <source>Finding walls</source>
   <translation>Wände werden gesucht</translation>
  </message>
  <message>
   <location filename="../core/objects/outlines.py" />
   <source>Tracing the outlines</source>
   <translation>Umrisse werden nachgezeichnet</translation>
  </message>
  <message>
   <location filename="../core/objects/outlines.py" />
   <source>Ranking the outlines</source>
   <translation>Umrisse werden bewertet</translation>
  </message>
  <message>
   <location filename="../core/objects/outlines.py" />
   <source>Writing the lines</source>
   <translation>Linien werden geschrieben</translation>
  </message>
  <message>
   <location filename="../core/objects/regions.py" />
   <source>No segment covers a valid pixel of the image. Check that the two overlap and that each has the right CRS.</source>
   <translation>Kein Segment deckt ein gültiges Pixel des Bildes ab. Prüfen Sie, ob sich beide überlappen und jeweils das richtige KBS haben.</translation>
  </message>
  <message>
   <location filename="../core/objects/regions.py" />
   <source>The segments fall into more than {limit} pieces. Check that the layer holds segments, or merge a part of it at a time.</source>
   <translation>Die Segmente zerfallen in mehr als {limit} Stücke. Prüfen Sie, ob der Layer Segmente enthält, oder verschmelzen Sie ihn abschnittsweise.</translation>
  </message>
  <message>
   <location filename="../core/objects/spool.py" />
   <source>Cannot keep the polygons in {folder}: {reason}. Free some disk space, or choose another temporary folder under Settings &gt; Options &gt; Processing.</source>
   <translation>Die Polygone können nicht in {folder} abgelegt werden: {reason}. Geben Sie Speicherplatz frei, oder wählen Sie unter Einstellungen &gt; Optionen &gt; Verarbeitung einen anderen temporären Ordner.</translation>
  </message>
  <message>
   <location filename="../core/patterns/composition.py" />
   <source>Reading the classes</source>
   <translation>Klassen werden gelesen</translation>
  </message>
  <message>
   <location filename="../core/patterns/composition.py" />
   <source>{count} classes: {names}</source>
   <translation>{count} Klassen: {names}</translation>
  </message>
  <message>
   <location filename="../core/patterns/composition.py" />
   <source>Class {value}</source>
   <translation>Klasse {value}</translation>
  </message>
  <message>
   <location filename="../core/patterns/composition.py" />
   <source>A window of {window} pixels is larger than the raster. Choose at most {largest}.</source>
   <translation>Ein Fenster von {window} Pixeln ist größer als das Raster. Wählen Sie höchstens {largest}.</translation>
  </message>
  <message>
   <location filename="../core/patterns/composition.py" />
   <source>'{name}' looks like measurements, not classes: it has fractions or more than {limit} different values. Segment it directly with 'SLIC superpixels', or reclassify it. With a palette or a 'Paletted/Unique values' style, up to {most} whole-numbered classes are accepted.</source>
   <translation>„{name}“ scheint Messwerte statt Klassen zu enthalten: Es hat Nachkommastellen oder mehr als {limit} verschiedene Werte. Segmentieren Sie es direkt mit „SLIC-Superpixel“, oder reklassifizieren Sie es. Mit einer Palette oder dem Stil „Paletten-/Eindeutige Werte“ sind bis zu {most} ganzzahlige Klassen möglich.</translation>
  </message>
  <message>
   <location filename="../core/raster/aligning.py" />
   <source>'{name}' cannot be placed on the image: one of them has no georeferencing, and their sizes differ. Georeference both, or give them the same size.</source>
   <translation>„{name}“ lässt sich nicht auf das Bild legen: Eines von beiden ist nicht georeferenziert, und ihre Größen unterscheiden sich. Georeferenzieren Sie beide, oder bringen Sie sie auf dieselbe Größe.</translation>
  </message>
  <message>
   <location filename="../core/raster/aligning.py" />
   <source>A layer cannot be brought onto the image's pixels: {reason}. Check its CRS, or reproject it to the image's.</source>
   <translation>Ein Layer lässt sich nicht auf die Pixel des Bildes übertragen: {reason}. Prüfen Sie sein KBS, oder reprojizieren Sie ihn in das des Bildes.</translation>
  </message>
  <message>
   <location filename="../core/raster/aligning.py" />
   <source>'{name}' has no valid pixel over the image. Check that the two overlap and that each has the right CRS.</source>
   <translation>„{name}“ hat kein gültiges Pixel über dem Bild. Prüfen Sie, ob sich beide überlappen und jeweils das richtige KBS haben.</translation>
  </message>
  <message>
   <location filename="../core/raster/crs.py" />
   <source>A coordinate reference system cannot be used: {reason}. Assign the right CRS to each layer in its properties.</source>
   <translation>Ein Koordinatenbezugssystem ist nicht verwendbar: {reason}. Weisen Sie jedem Layer in seinen Eigenschaften das richtige KBS zu.</translation>
  </message>
  <message>
   <location filename="../core/raster/heights.py" />
   <source>'{name}' is a picture, not a height model. Choose a raster whose first band holds heights.</source>
   <translation>„{name}“ ist ein Bild und kein Höhenmodell. Wählen Sie ein Raster, dessen erster Kanal Höhen enthält.</translation>
  </message>
  <message>
   <location filename="../core/raster/heights.py" />
   <source>The CRS of '{name}' is in feet, but its heights are taken as metres. If they are feet, set '{parameter}'.</source>
   <translation>Das KBS von „{name}“ ist in Fuß, die Höhen werden aber als Meter gewertet. Falls es Fuß sind, stellen Sie das unter „{parameter}“ ein.</translation>
  </message>
  <message>
   <location filename="../core/raster/labels.py" />
   <source>'{name}' is not a label raster or mask. Choose a raster with one band of whole numbers that fit in 32 bits.</source>
   <translation>„{name}“ ist weder ein Labelraster noch eine Maske. Wählen Sie ein Raster mit einem Kanal aus ganzen Zahlen, die in 32 Bit passen.</translation>
  </message>
  <message>
   <location filename="../core/raster/reading.py" />
   <source>'{name}' holds several rasters. Add one of its subdatasets as a layer and choose that.</source>
   <translation>„{name}“ enthält mehrere Raster. Fügen Sie einen der Unterdatensätze als Layer hinzu und wählen Sie diesen.</translation>
  </message>
  <message>
   <location filename="../core/raster/reading.py" />
   <source>'{name}' has no band {number}. Choose bands from 1 to {count}.</source>
   <translation>„{name}“ hat keinen Kanal {number}. Wählen Sie Kanäle von 1 bis {count}.</translation>
  </message>
  <message>
   <location filename="../core/raster/reading.py" />
   <source>'{name}' has {count} bands. Choose at most {limit}.</source>
   <translation>„{name}“ hat {count} Kanäle. Wählen Sie höchstens {limit}.</translation>
  </message>
  <message>
   <location filename="../core/raster/reading.py" />
   <source>'{name}' has {width} × {height} pixels; the limit is {side} a side and {total} in all. Clip the raster or lower its resolution.</source>
   <translation>„{name}“ hat {width} × {height} Pixel; erlaubt sind höchstens {side} je Seite und {total} insgesamt. Schneiden Sie das Raster zu, oder verringern Sie seine Auflösung.</translation>
  </message>
  <message>
   <location filename="../core/raster/reading.py" />
   <source>'{name}' has no valid pixel inside the mask. Check that the two overlap and that each has the right CRS.</source>
   <translation>„{name}“ hat innerhalb der Maske kein gültiges Pixel. Prüfen Sie, ob sich beide überlappen und jeweils das richtige KBS haben.</translation>
  </message>
  <message>
   <location filename="../core/raster/reading.py" />
   <source>'{name}' has no valid pixel: each one is nodata, NaN or transparent in at least one band. Check the layer's nodata value, or leave out empty bands.</source>
   <translation>„{name}“ hat kein gültiges Pixel: Jedes ist in mindestens einem Kanal Leerwert, NaN oder transparent. Prüfen Sie den Leerwert des Layers, oder lassen Sie leere Kanäle weg.</translation>
  </message>
  <message>
   <location filename="../core/raster/reading.py" />
   <source>'{name}' holds complex numbers. Convert it to amplitudes first.</source>
   <translation>„{name}“ enthält komplexe Zahlen. Wandeln Sie sie zuerst in Amplituden um.</translation>
  </message>
  <message>
   <location filename="../core/raster/reading.py" />
   <source>Cannot read '{name}': {reason}. The file may be damaged or incomplete; copy or export it again.</source>
   <translation>„{name}“ kann nicht gelesen werden: {reason}. Die Datei ist möglicherweise beschädigt oder unvollständig; kopieren oder exportieren Sie sie erneut.</translation>
  </message>
  <message>
   <location filename="../core/raster/writing.py" />
   <source>Cannot write '{name}': that format would not keep the values exactly. Choose a name that ends in .tif or .img.</source>
   <translation>„{name}“ kann nicht geschrieben werden: Dieses Format würde die Werte nicht exakt erhalten. Wählen Sie einen Namen, der auf .tif oder .img endet.</translation>
  </message>
  <message>
   <location filename="../core/raster/writing.py" />
   <source>Cannot write '{name}': {reason}. Check that the disk has free space and that the folder can be written to.</source>
   <translation>„{name}“ kann nicht geschrieben werden: {reason}. Prüfen Sie, ob auf dem Datenträger Platz frei und der Ordner beschreibbar ist.</translation>
  </message>
  <message>
   <location filename="../core/runtime/store.py" />
   <source>Cannot keep {size} MB of working data in {folder}: {reason}. Free some disk space, or choose another temporary folder or a larger GeoSLIC memory budget under Settings &gt; Options &gt; Processing.</source>
   <translation>{size} MB Arbeitsdaten können nicht in {folder} abgelegt werden: {reason}. Geben Sie Speicherplatz frei, oder wählen Sie unter Einstellungen &gt; Optionen &gt; Verarbeitung einen anderen temporären Ordner oder ein größeres Speicherbudget für GeoSLIC.</translation>
  </message>
  <message>
   <location filename="../core/sample/scene.py" />
   <source>The size is {size}. Enter {smallest} to {largest} pixels.</source>
   <translation>Die Größe ist {size}. Geben Sie {smallest} bis {largest} Pixel ein.</translation>
  </message>
  <message>
   <location filename="../core/snapping/snap.py" />
   <source>The features are {length:.0f} km long; at this tolerance the limit is {limit:.4g} km. Raise the tolerance, or snap some of them at a time.</source>
   <translation>Die Objekte sind {length:.0f} km lang; bei dieser Toleranz sind höchstens {limit:.4g} km erlaubt. Erhöhen Sie die Toleranz, oder rasten Sie jeweils nur einen Teil der Objekte ein.</translation>
  </message>
  <message>
   <location filename="../core/snapping/snap.py" />
   <source>Snapping</source>
   <translation>Objekte werden eingerastet</translation>
  </message>
  <message>
   <location filename="../core/statgrid/cells.py" />
   <source>No valid pixel of the image lies in a cell of the grid. Check that the two overlap and that each has the right CRS.</source>
   <translation>Kein gültiges Pixel des Bildes liegt in einer Zelle des Gitters. Prüfen Sie, ob sich beide überlappen und jeweils das richtige KBS haben.</translation>
  </message>
  <message>
   <location filename="../core/statgrid/cells.py" />
   <source>{count} valid pixels lie in no cell, and are left out.</source>
   <translation>{count} gültige Pixel liegen in keiner Zelle und werden ausgelassen.</translation>
  </message>
  <message>
   <location filename="../core/statgrid/comparison.py" />
   <source>Squares</source>
   <translation>Quadrate</translation>
  </message>
  <message>
   <location filename="../core/statgrid/comparison.py" />
   <source>Standard deviation</source>
   <translation>Standardabweichung</translation>
  </message>
  <message>
   <location filename="../core/statgrid/comparison.py" />
   <source>Cells</source>
   <translation>Zellen</translation>
  </message>
  <message>
   <location filename="../core/statgrid/comparison.py" />
   <source>Standard deviation in the square</source>
   <translation>Standardabweichung im Gitterquadrat</translation>
  </message>
  <message>
   <location filename="../core/statgrid/comparison.py" />
   <source>Standard deviation in the superpixel</source>
   <translation>Standardabweichung im Superpixel</translation>
  </message>
  <message>
   <location filename="../core/statgrid/comparison.py" />
   <source>cells, each with one superpixel</source>
   <translation>Zellen mit je einem Superpixel</translation>
  </message>
  <message>
   <location filename="../core/statgrid/comparison.py" />
   <source>mean standard deviation, superpixels over squares</source>
   <translation>mittlere Standardabweichung, Superpixel im Verhältnis zu Quadraten</translation>
  </message>
  <message>
   <location filename="../core/statgrid/comparison.py" />
   <source>of superpixels are more uniform than their square</source>
   <translation>der Superpixel sind einheitlicher als ihr Quadrat</translation>
  </message>
  <message>
   <location filename="../core/statgrid/comparison.py" />
   <source>Superpixels and grid squares</source>
   <translation>Superpixel und Gitterquadrate</translation>
  </message>
  <message>
   <location filename="../core/statgrid/comparison.py" />
   <source>A square that cuts across an edge holds mixed pixels and has a high standard deviation. Values are in the image's units, averaged over its bands.</source>
   <translation>Ein Quadrat, das über einer Kante liegt, enthält ungleiche Pixel und hat eine hohe Standardabweichung. Die Werte sind in den Einheiten des Bildes angegeben, gemittelt über seine Kanäle.</translation>
  </message>
  <message>
   <location filename="../core/statgrid/comparison.py" />
   <source>Each cell; below the line the superpixel is more uniform</source>
   <translation>Einzelne Zellen; unter der Linie ist das Superpixel einheitlicher</translation>
  </message>
  <message>
   <location filename="../core/statgrid/comparison.py" />
   <source>All cells</source>
   <translation>Alle Zellen</translation>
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
   <location filename="../core/statgrid/comparison.py" />
   <source>Settings</source>
   <translation>Einstellungen</translation>
  </message>
  <message>
   <location filename="../core/statgrid/grids.py" />
   <source>The grid's CRS '{name}' is not projected, so it has no square cells. Choose a projected one, such as EPSG:3035.</source>
   <translation>Das KBS „{name}“ des Gitters ist nicht projiziert und hat daher keine quadratischen Zellen. Wählen Sie ein projiziertes, etwa EPSG:3035.</translation>
  </message>
  <message>
   <location filename="../core/statgrid/grids.py" />
   <source>{count} cells, such as '{first}', lie under other cells and get no superpixel. Use a grid layer without overlaps.</source>
   <translation>{count} Zellen, etwa „{first}“, liegen unter anderen Zellen und erhalten kein Superpixel. Verwenden Sie einen Gitterlayer ohne Überlappungen.</translation>
  </message>
  <message>
   <location filename="../core/statgrid/grids.py" />
   <source>The smallest cells would be {pixels:.3g} pixels wide, and a superpixel needs at least two. Choose cells of {least:.4g} m or more, fewer splits, or a finer image.</source>
   <translation>Die kleinsten Zellen wären {pixels:.3g} Pixel breit, ein Superpixel braucht aber mindestens zwei. Wählen Sie Zellen von mindestens {least:.4g} m, weniger Teilungen oder ein feineres Bild.</translation>
  </message>
  <message>
   <location filename="../core/statgrid/grids.py" />
   <source>The image lies where the grid's CRS has no coordinates. Choose a CRS for that region.</source>
   <translation>Das Bild liegt dort, wo das KBS des Gitters keine Koordinaten hat. Wählen Sie ein KBS für diese Region.</translation>
  </message>
  <message>
   <location filename="../core/statgrid/slico.py" />
   <source>Finding the cells</source>
   <translation>Zellen werden ermittelt</translation>
  </message>
  <message>
   <location filename="../core/statgrid/slico.py" />
   <source>{count} cells hold valid pixels.</source>
   <translation>{count} Zellen enthalten gültige Pixel.</translation>
  </message>
  <message>
   <location filename="../core/statgrid/slico.py" />
   <source>The superpixels' mean standard deviation is {ratio:.2f} of the squares'.</source>
   <translation>Die mittlere Standardabweichung der Superpixel beträgt das {ratio:.2f}-Fache des Werts der Quadrate.</translation>
  </message>
  <message>
   <location filename="../core/superpixels/eslic.py" />
   <source>Measuring edges and texture</source>
   <translation>Kanten und Textur werden gemessen</translation>
  </message>
  <message>
   <location filename="../core/superpixels/slic.py" />
   <source>A surface model cannot be added under the distance '{distance}'. Choose Euclidean, Manhattan or Chebyshev, or leave the surface model out.</source>
   <translation>Mit der Distanz „{distance}“ lässt sich kein Oberflächenmodell hinzunehmen. Wählen Sie „Euklidisch“, „Manhattan“ oder „Tschebyschow“, oder lassen Sie das Oberflächenmodell weg.</translation>
  </message>
  <message>
   <location filename="../core/superpixels/slic.py" />
   <source>{count} seeds, {spacing:.4g} pixels apart. Distance: {distance}, on {values}.</source>
   <translation>{count} Startpunkte im Abstand von {spacing:.4g} Pixeln. Distanz: {distance}, Grundlage: {values}.</translation>
  </message>
  <message>
   <location filename="../core/superpixels/slic.py" />
   <source>Measuring inhomogeneity and isolation</source>
   <translation>Inhomogenität und Isolation werden gemessen</translation>
  </message>
  <message>
   <location filename="../core/superpixels/slic.py" />
   <source>Mean inhomogeneity: {value:.4g}</source>
   <translation>Mittlere Inhomogenität: {value:.4g}</translation>
  </message>
  <message>
   <location filename="../core/terrain/filling.py" />
   <source>{share:.0f} % of the result lies beyond the edge of the known heights, and is only a guess.</source>
   <translation>{share:.0f} % des Ergebnisses liegen jenseits des Randes der bekannten Höhen und sind nur grob geschätzt.</translation>
  </message>
  <message>
   <location filename="../core/terrain/filling.py" />
   <source>{filled} of {voids} void cells were filled.</source>
   <translation>{filled} von {voids} leeren Zellen wurden gefüllt.</translation>
  </message>
  <message>
   <location filename="../core/terrain/filling.py" />
   <source>Some voids stay, because the image does not cover them.</source>
   <translation>Einige Lücken bleiben, weil das Bild sie nicht abdeckt.</translation>
  </message>
  <message>
   <location filename="../gui/install_dialog.py" />
   <source>GeoSLIC: Python Packages</source>
   <translation>GeoSLIC: Python-Pakete</translation>
  </message>
  <message>
   <location filename="../gui/install_dialog.py" />
   <source>Install</source>
   <translation>Installieren</translation>
  </message>
  <message>
   <location filename="../gui/install_dialog.py" />
   <source>Try Loading Again</source>
   <translation>Erneut laden</translation>
  </message>
  <message>
   <location filename="../gui/install_dialog.py" />
   <source>Try Inside QGIS</source>
   <translation>In QGIS testen</translation>
  </message>
  <message>
   <location filename="../gui/install_dialog.py" />
   <source>Delete Download</source>
   <translation>Download löschen</translation>
  </message>
  <message>
   <location filename="../gui/install_dialog.py" />
   <source>Cancel</source>
   <translation>Abbrechen</translation>
  </message>
  <message>
   <location filename="../gui/install_dialog.py" />
   <source>Restart QGIS to use the new packages.</source>
   <translation>Starten Sie QGIS neu, um die neuen Pakete zu verwenden.</translation>
  </message>
  <message>
   <location filename="../gui/install_dialog.py" />
   <source>Install downloads {packages} from the Python Package Index into {folder}. It needs no administrator rights, and leaves QGIS's own packages as they are.</source>
   <translation>„Installieren“ lädt {packages} aus dem Python Package Index nach {folder} herunter. Dafür sind keine Administratorrechte nötig, und die Pakete von QGIS bleiben unverändert.</translation>
  </message>
  <message>
   <location filename="../gui/install_dialog.py" />
   <source>GeoSLIC never replaces this part of QGIS. Reinstall QGIS to repair it.</source>
   <translation>GeoSLIC ersetzt diesen Teil von QGIS nie. Installieren Sie QGIS neu, um ihn zu reparieren.</translation>
  </message>
  <message>
   <location filename="../gui/install_dialog.py" />
   <source>GeoSLIC is ready. Its tools are in the Processing Toolbox.</source>
   <translation>GeoSLIC ist bereit. Sie finden seine Werkzeuge in den Verarbeitungswerkzeugen.</translation>
  </message>
  <message>
   <location filename="../gui/install_dialog.py" />
   <source>QGIS stopped while trying out the new packages, so they are not used.</source>
   <translation>QGIS wurde beim Testen der neuen Pakete beendet, daher werden sie nicht verwendet.</translation>
  </message>
  <message>
   <location filename="../gui/install_dialog.py" />
   <source>The packages are downloaded but not yet in use: macOS does not let QGIS's separate Python program try them out. They may work inside QGIS.</source>
   <translation>Die Pakete sind heruntergeladen, werden aber noch nicht verwendet: macOS lässt nicht zu, dass das separate Python-Programm von QGIS sie testet. In QGIS selbst funktionieren sie möglicherweise.</translation>
  </message>
  <message>
   <location filename="../gui/install_dialog.py" />
   <source>Restart QGIS, and try the new packages before you run a tool.</source>
   <translation>Starten Sie QGIS neu und testen Sie die neuen Pakete, bevor Sie ein Werkzeug ausführen.</translation>
  </message>
  <message>
   <location filename="../gui/install_dialog.py" />
   <source>Save your project and your edits before you click Try Inside QGIS: macOS may close QGIS at once. If it does, the packages are not loaded again unless you ask.</source>
   <translation>Speichern Sie Ihr Projekt und Ihre Änderungen, bevor Sie auf „In QGIS testen“ klicken: macOS beendet QGIS möglicherweise sofort. Die Pakete werden dann nur auf Ihren Wunsch erneut geladen.</translation>
  </message>
  <message>
   <location filename="../gui/offer.py" />
   <source>Python Packages…</source>
   <translation>Python-Pakete…</translation>
  </message>
  <message>
   <location filename="../gui/offer.py" />
   <source>Install…</source>
   <translation>Installieren…</translation>
  </message>
  <message>
   <location filename="../gui/offer.py" />
   <source>Details…</source>
   <translation>Details…</translation>
  </message>
  <message>
   <location filename="../provider/advice.py" />
   <source>Nothing was installed: {reason}.</source>
   <translation>Es wurde nichts installiert: {reason}.</translation>
  </message>
  <message>
   <location filename="../provider/advice.py" />
   <source>Open the OSGeo4W Shell from the Start menu, and run:
{command}</source>
   <translation>Öffnen Sie die OSGeo4W Shell über das Startmenü und führen Sie aus:
{command}</translation>
  </message>
  <message>
   <location filename="../provider/advice.py" />
   <source>Open Terminal, and run:
{command}</source>
   <translation>Öffnen Sie das Terminal und führen Sie aus:
{command}</translation>
  </message>
  <message>
   <location filename="../provider/advice.py" />
   <source>If pip is missing, install your system's package python3-pip and try again. Or take the packages from the system; on Debian and Ubuntu:
{command}</source>
   <translation>Falls pip fehlt, installieren Sie das Systempaket python3-pip und versuchen Sie es erneut. Oder verwenden Sie die Pakete des Systems; unter Debian und Ubuntu:
{command}</translation>
  </message>
  <message>
   <location filename="../provider/advice.py" />
   <source>Then restart QGIS.</source>
   <translation>Starten Sie danach QGIS neu.</translation>
  </message>
  <message>
   <location filename="../provider/advice.py" />
   <source>Install a current QGIS. On Linux that may need a newer release of the system.</source>
   <translation>Installieren Sie ein aktuelles QGIS. Unter Linux kann dafür eine neuere Version des Systems nötig sein.</translation>
  </message>
  <message>
   <location filename="../provider/advice.py" />
   <source>On macOS, use QGIS from conda-forge, which can be installed beside this one. Install Miniforge, then open Terminal, and run:
{command}</source>
   <translation>Verwenden Sie unter macOS das QGIS von conda-forge, das sich neben diesem installieren lässt. Installieren Sie Miniforge, öffnen Sie dann das Terminal und führen Sie aus:
{command}</translation>
  </message>
  <message>
   <location filename="../provider/advice.py" />
   <source>NumPy is a part of QGIS that GeoSLIC cannot replace, so it cannot run in this QGIS.</source>
   <translation>NumPy ist ein Teil von QGIS, den GeoSLIC nicht ersetzen kann, daher läuft GeoSLIC in diesem QGIS nicht.</translation>
  </message>
  <message>
   <location filename="../provider/dependencies.py" />
   <source>{package} is ready.</source>
   <translation>{package} ist bereit.</translation>
  </message>
  <message>
   <location filename="../provider/dependencies.py" />
   <source>{package} is old. It works, but a newer one may be faster.</source>
   <translation>{package} ist veraltet. Es funktioniert, aber eine neuere Version ist möglicherweise schneller.</translation>
  </message>
  <message>
   <location filename="../provider/dependencies.py" />
   <source>{package} is missing.</source>
   <translation>{package} fehlt.</translation>
  </message>
  <message>
   <location filename="../provider/dependencies.py" />
   <source>{package} is too old: GeoSLIC needs {version} or later.</source>
   <translation>{package} ist zu alt: GeoSLIC benötigt {version} oder neuer.</translation>
  </message>
  <message>
   <location filename="../provider/dependencies.py" />
   <source>{package} cannot be loaded ({reason}).</source>
   <translation>{package} kann nicht geladen werden ({reason}).</translation>
  </message>
  <message>
   <location filename="../provider/dependencies.py" />
   <source>QGIS stopped while loading {package}, so it is not loaded again.</source>
   <translation>QGIS wurde beim Laden von {package} beendet, daher wird es nicht erneut geladen.</translation>
  </message>
  <message>
   <location filename="../provider/dependencies.py" />
   <source>To put this right, choose Plugins &gt; GeoSLIC &gt; Python Packages in QGIS.</source>
   <translation>Um das zu beheben, wählen Sie in QGIS Erweiterungen &gt; GeoSLIC &gt; Python-Pakete.</translation>
  </message>
  <message>
   <location filename="../provider/dependencies.py" />
   <source>To try it again without the dialog, delete {path}.</source>
   <translation>Um es ohne den Dialog erneut zu versuchen, löschen Sie {path}.</translation>
  </message>
  <message>
   <location filename="../provider/installer.py" />
   <source>QGIS's Python program was not found</source>
   <translation>Das Python-Programm von QGIS wurde nicht gefunden</translation>
  </message>
  <message>
   <location filename="../provider/installer.py" />
   <source>QGIS's Python has no pip</source>
   <translation>Dem Python von QGIS fehlt pip</translation>
  </message>
  <message>
   <location filename="../provider/installer.py" />
   <source>Trying out the new packages</source>
   <translation>Neue Pakete werden getestet</translation>
  </message>
  <message>
   <location filename="../provider/installer.py" />
   <source>Downloading and unpacking</source>
   <translation>Pakete werden heruntergeladen und entpackt</translation>
  </message>
  <message>
   <location filename="../provider/installer.py" />
   <source>Only checked, not installed, because QGIS has them: {packages}.</source>
   <translation>Nur geprüft und nicht installiert, weil in QGIS vorhanden: {packages}.</translation>
  </message>
  <message>
   <location filename="../provider/installer.py" />
   <source>the download failed. Check the connection, and QGIS's proxy settings</source>
   <translation>Der Download ist fehlgeschlagen. Prüfen Sie die Verbindung und die Proxy-Einstellungen von QGIS</translation>
  </message>
  <message>
   <location filename="../provider/installer.py" />
   <source>Python stopped without a message</source>
   <translation>Python wurde ohne Meldung beendet</translation>
  </message>
  <message>
   <location filename="../provider/settings.py" />
   <source>Memory budget in MB (larger rasters go through the temporary folder)</source>
   <translation>Speicherbudget in MB (größere Raster werden in den temporären Ordner ausgelagert)</translation>
  </message>
  <message>
   <location filename="../provider/settings.py" />
   <source>Threads (0 = automatic)</source>
   <translation>Threads (0 = automatisch)</translation>
  </message>
 </context>
</TS>
