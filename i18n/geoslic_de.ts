<?xml version="1.0" encoding="utf-8"?>
<!DOCTYPE TS>
<TS version="2.1" language="de">
 <!-- Model-translated: not yet checked by a native speaker. -->
 <context>
  <name>GeoSLIC</name>
  <message>
   <location filename="../algorithms/base/algorithm.py" />
   <source>Report</source>
   <translation>Bericht</translation>
  </message>
  <message>
   <location filename="../algorithms/base/algorithm.py" />
   <source>Report: {tool}</source>
   <translation>Bericht: {tool}</translation>
  </message>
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
   <source>Classes and statistics</source>
   <translation>Klassen und Statistik</translation>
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
   <source>The computer ran out of memory. Close other programs, use larger superpixels or a smaller area, or lower the GeoSLIC memory budget under Settings &gt; Options &gt; Processing.</source>
   <translation>Der Arbeitsspeicher reicht nicht aus. Schließen Sie andere Programme, verwenden Sie größere Superpixel oder ein kleineres Gebiet, oder verringern Sie das Speicherbudget von GeoSLIC unter Einstellungen &gt; Optionen &gt; Verarbeitung.</translation>
  </message>
  <message>
   <location filename="../algorithms/base/algorithm.py" />
   <source>Compiling a part of GeoSLIC for this computer. It is kept for later runs.</source>
   <translation>Ein Teil von GeoSLIC wird für diesen Computer kompiliert. Er bleibt für spätere Läufe erhalten.</translation>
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
   <source>No row of '{name}' has coordinates that can be read. Add the file again, and check its coordinate fields, its delimiter and its decimal separator.</source>
   <translation>Keine Zeile von „{name}“ hat lesbare Koordinaten. Fügen Sie die Datei erneut hinzu, und prüfen Sie ihre Koordinatenfelder, ihr Trennzeichen und ihr Dezimaltrennzeichen.</translation>
  </message>
  <message>
   <location filename="../algorithms/base/inputs.py" />
   <source>'{name}' is a table without geometry, and '{parameter}' needs one. If it is a CSV file with coordinates, add it with Layer &gt; Add Layer &gt; Add Delimited Text Layer, and choose its X and Y fields or its WKT field, and its CRS.</source>
   <translation>„{name}“ ist eine Tabelle ohne Geometrie, aber „{parameter}“ braucht eine. Ist es eine CSV-Datei mit Koordinaten, fügen Sie sie mit Layer &gt; Layer hinzufügen &gt; Getrennte Textdatei als Layer hinzufügen hinzu, und wählen Sie ihre X- und Y-Felder oder ihr WKT-Feld sowie ihr KBS.</translation>
  </message>
  <message>
   <location filename="../algorithms/base/inputs.py" />
   <source>'{name}' has the wrong kind of geometry for '{parameter}'. Choose: {kinds}.</source>
   <translation>„{name}“ hat den falschen Geometrietyp für „{parameter}“. Wählen Sie: {kinds}.</translation>
  </message>
  <message>
   <location filename="../algorithms/base/lists.py" />
   <source>Give every number in '{parameter}' ({text}) a unit, or none.</source>
   <translation>Geben Sie in „{parameter}“ ({text}) jeder Zahl eine Einheit oder keiner.</translation>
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
   <location filename="../algorithms/base/quantities.py" />
   <source>Enter one number, such as 0.3 or 1500.</source>
   <translation>Geben Sie eine einzelne Zahl ein, etwa 0.3 oder 1500.</translation>
  </message>
  <message>
   <location filename="../algorithms/base/quantities.py" />
   <source>The comma can be read in two ways. Write {whole} or {decimal}.</source>
   <translation>Das Komma lässt sich auf zwei Arten lesen. Schreiben Sie {whole} oder {decimal}.</translation>
  </message>
  <message>
   <location filename="../algorithms/base/quantities.py" />
   <source>Enter the number without a unit.</source>
   <translation>Geben Sie die Zahl ohne Einheit ein.</translation>
  </message>
  <message>
   <location filename="../algorithms/base/quantities.py" />
   <source>Enter the number without a unit, or with one of these: {units}.</source>
   <translation>Geben Sie die Zahl ohne Einheit ein oder mit einer von diesen: {units}.</translation>
  </message>
  <message>
   <location filename="../algorithms/base/reshaping.py" />
   <source>Edges shared with unselected features stay. Select those too.</source>
   <translation>Gemeinsame Kanten mit nicht gewählten Objekten bleiben unverändert. Wählen Sie auch diese Objekte aus.</translation>
  </message>
  <message>
   <location filename="../algorithms/base/reshaping.py" />
   <source>There is no CRS to measure in, so map units are taken as metres.</source>
   <translation>Es gibt kein KBS zum Messen, daher gelten die Karteneinheiten als Meter.</translation>
  </message>
  <message>
   <location filename="../algorithms/base/roles.py" />
   <source>'{first}' and '{second}' are the same layer, '{name}'.</source>
   <translation>„{first}“ und „{second}“ sind derselbe Layer, „{name}“.</translation>
  </message>
  <message>
   <location filename="../algorithms/base/roles.py" />
   <source>Choose another layer for one of them.</source>
   <translation>Wählen Sie für eine der beiden Eingaben einen anderen Layer.</translation>
  </message>
  <message>
   <location filename="../algorithms/base/roles.py" />
   <source>It is a picture, not a height model. Choose another layer for '{parameter}'.</source>
   <translation>Er ist ein Bild, kein Höhenmodell. Wählen Sie für „{parameter}“ einen anderen Layer.</translation>
  </message>
  <message>
   <location filename="../algorithms/base/roles.py" />
   <source>It is a picture. Choose another layer for '{parameter}'.</source>
   <translation>Er ist ein Bild. Wählen Sie für „{parameter}“ einen anderen Layer.</translation>
  </message>
  <message>
   <location filename="../algorithms/base/roles.py" />
   <source>Compared with itself it scores perfectly. Choose another reference.</source>
   <translation>Mit sich selbst verglichen schneidet er perfekt ab. Wählen Sie eine andere Referenz.</translation>
  </message>
  <message>
   <location filename="../algorithms/base/roles.py" />
   <source>If that is not intended, choose another layer for one of them.</source>
   <translation>Wenn das nicht beabsichtigt ist, wählen Sie für eine der beiden Eingaben einen anderen Layer.</translation>
  </message>
  <message>
   <location filename="../algorithms/base/values.py" />
   <source>Correct the expression, or enter a value.</source>
   <translation>Berichtigen Sie den Ausdruck oder geben Sie einen Wert ein.</translation>
  </message>
  <message>
   <location filename="../algorithms/base/values.py" />
   <source>Set '{parameter}' to '{choice}', or leave out the unit.</source>
   <translation>Stellen Sie „{parameter}“ auf „{choice}“ oder lassen Sie die Einheit weg.</translation>
  </message>
  <message>
   <location filename="../algorithms/base/values.py" />
   <source>Its CRS is not known. Write it as in [EPSG:25832].</source>
   <translation>Das KBS ist unbekannt. Schreiben Sie es wie in [EPSG:25832].</translation>
  </message>
  <message>
   <location filename="../algorithms/base/values.py" />
   <source>Enter a layer, or xmin,xmax,ymin,ymax with points as decimal marks.</source>
   <translation>Geben Sie einen Layer an oder xmin,xmax,ymin,ymax mit Punkten als Dezimalzeichen.</translation>
  </message>
  <message>
   <location filename="../algorithms/base/values.py" />
   <source>'{parameter}' ({name}) cannot be {value}. {advice}</source>
   <translation>„{parameter}“ ({name}) darf nicht {value} sein. {advice}</translation>
  </message>
  <message>
   <location filename="../algorithms/base/values.py" />
   <source>Enter a whole number.</source>
   <translation>Geben Sie eine ganze Zahl ein.</translation>
  </message>
  <message>
   <location filename="../algorithms/base/values.py" />
   <source>Enter a smaller number.</source>
   <translation>Geben Sie eine kleinere Zahl ein.</translation>
  </message>
  <message>
   <location filename="../algorithms/base/values.py" />
   <source>Enter true or false.</source>
   <translation>Geben Sie true oder false ein.</translation>
  </message>
  <message>
   <location filename="../algorithms/base/values.py" />
   <source>Enter the numbers of the bands, such as 3,2,1.</source>
   <translation>Geben Sie die Nummern der Kanäle ein, etwa 3,2,1.</translation>
  </message>
  <message>
   <location filename="../algorithms/base/values.py" />
   <source>Enter the number of one band.</source>
   <translation>Geben Sie die Nummer eines einzelnen Kanals ein.</translation>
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
   <source>Finds buildings in a surface model and an optional image. It needs no examples.</source>
   <translation>Findet Gebäude in einem Oberflächenmodell und wahlweise einem Bild. Beispiele sind nicht nötig.</translation>
  </message>
  <message>
   <location filename="../algorithms/buildings.py" />
   <source>Among the objects above the ground, it separates roofs from trees, rock and heaps by their shape. An image adds colour and texture, as far as they are reliable, and sharpens the outlines of a blurred surface model. Both should be of 1 m or finer. Check the buildings with a low confidence first.</source>
   <translation>Was über den Boden ragt, wird nach seiner Form in Dächer und in Bäume, Fels und Halden getrennt. Ein Bild ergänzt Farbe und Textur, soweit sie sich als verlässlich erweisen, und schärft die Umrisse eines unscharfen Oberflächenmodells. Beide sollten 1 m oder feiner aufgelöst sein. Prüfen Sie zuerst die Gebäude mit geringer Konfidenz.</translation>
  </message>
  <message>
   <location filename="../algorithms/buildings.py" />
   <source>Roofs are detected by a small trained neural network that comes with GeoSLIC.</source>
   <translation>Dächer erkennt ein kleines trainiertes neuronales Netz, das in GeoSLIC enthalten ist.</translation>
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
   <source>With LiDAR heights you can do without it.</source>
   <translation>Mit LiDAR-Höhen geht es auch ohne.</translation>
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
   <source>Heights are above ground (nDSM)</source>
   <translation>Höhen über Grund (nDOM)</translation>
  </message>
  <message>
   <location filename="../algorithms/buildings.py" />
   <source>No terrain is then subtracted.</source>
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
   <source>Split buildings that touch</source>
   <translation>Aneinandergrenzende Gebäude trennen</translation>
  </message>
  <message>
   <location filename="../algorithms/buildings.py" />
   <source>Splits at height steps and roof valleys. Otherwise a block is one polygon.</source>
   <translation>An Höhensprüngen und an Kehlen zwischen Dächern. Sonst ist ein Block ein Polygon.</translation>
  </message>
  <message>
   <location filename="../algorithms/buildings.py" />
   <source>Simplify outlines by</source>
   <translation>Umrisse vereinfachen um</translation>
  </message>
  <message>
   <location filename="../algorithms/buildings.py" />
   <source>Outlines move by up to this distance. At 0 they follow the pixels.</source>
   <translation>Umrisse verschieben sich höchstens um diesen Abstand. Bei 0 folgen sie den Pixeln.</translation>
  </message>
  <message>
   <location filename="../algorithms/buildings.py" />
   <source>Automatic if not set.</source>
   <translation>Ohne Angabe automatisch.</translation>
  </message>
  <message>
   <location filename="../algorithms/buildings.py" />
   <source>Widest building</source>
   <translation>Breitestes Gebäude</translation>
  </message>
  <message>
   <location filename="../algorithms/buildings.py" />
   <source>Across its narrow side. Without a DTM, much wider objects count as terrain.</source>
   <translation>Gemessen an der Schmalseite. Ohne DGM gilt als Gelände, was viel breiter ist.</translation>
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
   <source>Superpixels are used only with an image and a DSM with blurred walls.</source>
   <translation>Superpixel werden nur mit einem Bild und einem Oberflächenmodell mit unscharfen Wänden verwendet.</translation>
  </message>
  <message>
   <location filename="../algorithms/buildings.py" />
   <source>Pixel size, if the image has none</source>
   <translation>Pixelgröße, falls unbekannt</translation>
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
   <source>Without an image, the output '{parameter}' shows nothing.</source>
   <translation>Ohne Bild zeigt die Ausgabe „{parameter}“ nichts.</translation>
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
   <location filename="../algorithms/classify.py" />
   <source>Classify from examples</source>
   <translation>Anhand von Beispielen klassifizieren</translation>
  </message>
  <message>
   <location filename="../algorithms/classify.py" />
   <source>classification,supervised,land cover,training,random forest,obia,map</source>
   <translation>Klassifikation,überwacht,Landbedeckung,Training,Random Forest,OBIA,Karte</translation>
  </message>
  <message>
   <location filename="../algorithms/classify.py" />
   <source>Makes a map of classes from an image and a few example points or polygons.</source>
   <translation>Erstellt eine Klassenkarte aus einem Bild und einigen Beispielpunkten oder -polygonen.</translation>
  </message>
  <message>
   <location filename="../algorithms/classify.py" />
   <source>Mark 20 to 30 examples of each class, all over the image. The tool learns from each segment's colour, texture and surroundings. Then add examples at the doubtful places, and run it again. It needs scikit-learn, and offers to install it the first time.</source>
   <translation>Markieren Sie im ganzen Bild 20 bis 30 Beispiele je Klasse. Das Werkzeug lernt aus Farbe, Textur und Umgebung jedes Segments. Fügen Sie dann an den unsicheren Stellen Beispiele hinzu, und führen Sie es erneut aus. Es braucht scikit-learn und bietet beim ersten Mal dessen Installation an.</translation>
  </message>
  <message>
   <location filename="../algorithms/classify.py" />
   <source>The raster to classify.</source>
   <translation>Das zu klassifizierende Raster.</translation>
  </message>
  <message>
   <location filename="../algorithms/classify.py" />
   <source>Examples</source>
   <translation>Beispiele</translation>
  </message>
  <message>
   <location filename="../algorithms/classify.py" />
   <source>A point stands for its segment, and a polygon for those that it mostly covers. If the layer is styled by class, the map takes its colours and names.</source>
   <translation>Ein Punkt steht für sein Segment, ein Polygon für die, die es überwiegend bedeckt. Ist der Layer nach Klassen dargestellt, übernimmt die Karte seine Farben und Namen.</translation>
  </message>
  <message>
   <location filename="../algorithms/classify.py" />
   <source>Class field</source>
   <translation>Klassenfeld</translation>
  </message>
  <message>
   <location filename="../algorithms/classify.py" />
   <source>Text or numbers. If not set, it is the field named class, or the only one.</source>
   <translation>Text oder Zahlen. Ohne Angabe das Feld namens class oder Klasse, oder das einzige.</translation>
  </message>
  <message>
   <location filename="../algorithms/classify.py" />
   <source>Heights separate roofs from roads, and trees from grass. Any CRS will do.</source>
   <translation>Höhen trennen Dächer von Straßen und Bäume von Gras. Das KBS ist beliebig.</translation>
  </message>
  <message>
   <location filename="../algorithms/classify.py" />
   <source>Validation layer</source>
   <translation>Validierungslayer</translation>
  </message>
  <message>
   <location filename="../algorithms/classify.py" />
   <source>Other places of known class, on which the accuracy is measured. Without them, it is estimated by spatial cross-validation on the examples.</source>
   <translation>Andere Stellen bekannter Klasse, an denen die Genauigkeit gemessen wird. Ohne sie wird reihum an den Beispielen jeder Region gemessen.</translation>
  </message>
  <message>
   <location filename="../algorithms/classify.py" />
   <source>Class field for validation</source>
   <translation>Klassenfeld der Validierung</translation>
  </message>
  <message>
   <location filename="../algorithms/classify.py" />
   <source>If not set, it has the name of the examples' field.</source>
   <translation>Ohne Angabe heißt es wie das Feld der Beispiele.</translation>
  </message>
  <message>
   <location filename="../algorithms/classify.py" />
   <source>Classified segments</source>
   <translation>Klassifizierte Segmente</translation>
  </message>
  <message>
   <location filename="../algorithms/classify.py" />
   <source>Each segment with its class, the share of the votes for it (confidence), and the class that came second.</source>
   <translation>Jedes Segment mit seiner Klasse, deren Stimmenanteil (Konfidenz) und der zweitplatzierten Klasse.</translation>
  </message>
  <message>
   <location filename="../algorithms/classify.py" />
   <source>Doubtful places</source>
   <translation>Unsichere Stellen</translation>
  </message>
  <message>
   <location filename="../algorithms/classify.py" />
   <source>About 30 points, all over the image, where another example would help most.</source>
   <translation>Etwa dreißig Punkte im ganzen Bild, an denen ein weiteres Beispiel am meisten hilft.</translation>
  </message>
  <message>
   <location filename="../algorithms/classify.py" />
   <source>The accuracy with a confusion matrix, the areas, and the features that mattered.</source>
   <translation>Die Genauigkeit mit einer Konfusionsmatrix, die Flächen und die entscheidenden Merkmale.</translation>
  </message>
  <message>
   <location filename="../algorithms/classify.py" />
   <source>Class raster</source>
   <translation>Klassenraster</translation>
  </message>
  <message>
   <location filename="../algorithms/classify.py" />
   <source>Segments</source>
   <translation>Segmente</translation>
  </message>
  <message>
   <location filename="../algorithms/classify.py" />
   <source>Overall accuracy</source>
   <translation>Gesamtgenauigkeit</translation>
  </message>
  <message>
   <location filename="../algorithms/classify.py" />
   <source>Class</source>
   <translation>Klasse</translation>
  </message>
  <message>
   <location filename="../algorithms/classify.py" />
   <source>Confidence</source>
   <translation>Konfidenz</translation>
  </message>
  <message>
   <location filename="../algorithms/classify.py" />
   <source>Second choice</source>
   <translation>Zweite Wahl</translation>
  </message>
  <message>
   <location filename="../algorithms/classify.py" />
   <source>Classified area (m²)</source>
   <translation>Klassifizierte Fläche (m²)</translation>
  </message>
  <message>
   <location filename="../algorithms/cluster.py" />
   <source>Cluster a raster into types</source>
   <translation>Raster in Typen gruppieren</translation>
  </message>
  <message>
   <location filename="../algorithms/cluster.py" />
   <source>clustering,unsupervised,k-means,types,patterns,time series,classification</source>
   <translation>Clustering,unüberwacht,k-Means,Typen,Muster,Zeitreihen,Klassifikation</translation>
  </message>
  <message>
   <location filename="../algorithms/cluster.py" />
   <source>Groups the segments of a raster into types, without examples.</source>
   <translation>Gruppiert ähnliche Segmente ohne Beispiele zu einer Anzahl von Typen.</translation>
  </message>
  <message>
   <location filename="../algorithms/cluster.py" />
   <source>Segments are compared by the means of their bands, or by their shares of a map's classes. Those of one type need not touch. The report plots each type's profile, which tells you what it stands for.</source>
   <translation>Segmente werden anhand der Mittelwerte ihrer Kanäle oder ihrer Anteile an den Klassen einer Karte verglichen. Die eines Typs müssen sich nicht berühren. Der Bericht zeigt das Profil jedes Typs, aus dem hervorgeht, wofür er steht.</translation>
  </message>
  <message>
   <location filename="../algorithms/cluster.py" />
   <source>Raster</source>
   <translation>Raster</translation>
  </message>
  <message>
   <location filename="../algorithms/cluster.py" />
   <source>Imagery, a band for each date, class shares, or a map of classes.</source>
   <translation>Bilder, ein Kanal je Termin, Klassenanteile oder eine Klassenkarte.</translation>
  </message>
  <message>
   <location filename="../algorithms/cluster.py" />
   <source>Number of types</source>
   <translation>Anzahl der Typen</translation>
  </message>
  <message>
   <location filename="../algorithms/cluster.py" />
   <source>Types are numbered by area, the largest first.</source>
   <translation>Sie werden ab dem mit der größten Fläche nummeriert.</translation>
  </message>
  <message>
   <location filename="../algorithms/cluster.py" />
   <source>Clustered segments</source>
   <translation>Gruppierte Segmente</translation>
  </message>
  <message>
   <location filename="../algorithms/cluster.py" />
   <source>Each segment with its type, its distance to the type's centre, and its silhouette: 1 at the centre, and 0 halfway to the next type.</source>
   <translation>Jedes Segment mit seinem Typ, seiner Distanz zu dessen Zentrum und seiner Silhouette: 1 im Zentrum, 0 auf halbem Weg zum nächsten Typ.</translation>
  </message>
  <message>
   <location filename="../algorithms/cluster.py" />
   <source>Type raster</source>
   <translation>Typenraster</translation>
  </message>
  <message>
   <location filename="../algorithms/cluster.py" />
   <source>The map, and each type's area and profile.</source>
   <translation>Die Karte sowie Fläche und Profil jedes Typs.</translation>
  </message>
  <message>
   <location filename="../algorithms/cluster.py" />
   <source>Distance measure</source>
   <translation>Distanzmaß</translation>
  </message>
  <message>
   <location filename="../algorithms/cluster.py" />
   <source>Type</source>
   <translation>Typ</translation>
  </message>
  <message>
   <location filename="../algorithms/cluster.py" />
   <source>Distance to the centre</source>
   <translation>Distanz zum Zentrum</translation>
  </message>
  <message>
   <location filename="../algorithms/cluster.py" />
   <source>'{name}' seems to hold classes, in which no segments can be made. Give segments such as grid cells, or run 'Land-cover composition' and cluster its result. If they are measurements, set that under 'The values are'.</source>
   <translation>„{name}“ scheint Klassen zu enthalten, in denen sich keine Segmente bilden lassen. Geben Sie Segmente wie Gitterzellen an, oder führen Sie „Zusammensetzung der Landbedeckung“ aus und gruppieren Sie das Ergebnis. Sind es Messwerte, geben Sie das unter „Die Werte sind“ an.</translation>
  </message>
  <message>
   <location filename="../algorithms/cluster.py" />
   <source>The values are taken as classes, and their shares are compared.</source>
   <translation>Die Werte gelten als Klassen, und deren Anteile werden verglichen.</translation>
  </message>
  <message>
   <location filename="../algorithms/cluster.py" />
   <source>Silhouette</source>
   <translation>Silhouette</translation>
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
   <source>Minimum of valid pixels in a window (%)</source>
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
   <location filename="../algorithms/composition.py" />
   <source>Next, run 'SLIC superpixels' on these {width} × {height} windows, with the distance Jensen-Shannon and a size of about {size} pixels.</source>
   <translation>Führen Sie als Nächstes „SLIC-Superpixel“ auf diesen {width} × {height} Fenstern aus, mit der Distanz Jensen-Shannon und einer Größe von etwa {size} Pixeln.</translation>
  </message>
  <message>
   <location filename="../algorithms/describe.py" />
   <source>Add raster statistics to polygons</source>
   <translation>Rasterstatistik zu Polygonen hinzufügen</translation>
  </message>
  <message>
   <location filename="../algorithms/describe.py" />
   <source>zonal statistics,attributes,mean,median,majority,ndvi,texture,shape,change</source>
   <translation>Zonenstatistik,Attribute,Mittelwert,Median,Mehrheit,NDVI,Textur,Form,Veränderung</translation>
  </message>
  <message>
   <location filename="../algorithms/describe.py" />
   <source>Adds statistics of a raster to segments or any other polygons.</source>
   <translation>Fügt Segmenten oder anderen Polygonen Statistiken eines Rasters hinzu.</translation>
  </message>
  <message>
   <location filename="../algorithms/describe.py" />
   <source>The raster may have any CRS and resolution. A pixel counts if its centre lies in the polygon. A polygon that holds no centre gets the pixels that it overlaps, weighted by area. For a map of classes, you get the most common class and the share of each class. Existing fields stay, so run it again to add another date.</source>
   <translation>KBS und Auflösung des Rasters sind beliebig. Ein Pixel zählt, wenn seine Mitte im Polygon liegt. Ein Polygon ohne Pixelmitte erhält die Pixel, die es überlappt, nach Fläche gewichtet. Von einer Klassenkarte erhalten Sie die häufigste Klasse und den Anteil jeder Klasse. Vorhandene Felder bleiben; ein weiterer Lauf fügt also einen weiteren Termin hinzu.</translation>
  </message>
  <message>
   <location filename="../algorithms/describe.py" />
   <source>Imagery, heights, dates or classes.</source>
   <translation>Bilder, Höhen, Termine oder Klassen.</translation>
  </message>
  <message>
   <location filename="../algorithms/describe.py" />
   <source>Polygons or a label raster, from any tool and in any CRS. Their fields are kept.</source>
   <translation>Polygone oder ein Labelraster, aus jedem Werkzeug und in jedem KBS. Ihre Felder bleiben erhalten.</translation>
  </message>
  <message>
   <location filename="../algorithms/describe.py" />
   <source>Mean and standard deviation</source>
   <translation>Mittelwert und Standardabweichung</translation>
  </message>
  <message>
   <location filename="../algorithms/describe.py" />
   <source>Minimum and maximum</source>
   <translation>Minimum und Maximum</translation>
  </message>
  <message>
   <location filename="../algorithms/describe.py" />
   <source>Percentiles</source>
   <translation>Perzentile</translation>
  </message>
  <message>
   <location filename="../algorithms/describe.py" />
   <source>Texture</source>
   <translation>Textur</translation>
  </message>
  <message>
   <location filename="../algorithms/describe.py" />
   <source>Shape</source>
   <translation>Form</translation>
  </message>
  <message>
   <location filename="../algorithms/describe.py" />
   <source>Surroundings</source>
   <translation>Umgebung</translation>
  </message>
  <message>
   <location filename="../algorithms/describe.py" />
   <source>Sum</source>
   <translation>Summe</translation>
  </message>
  <message>
   <location filename="../algorithms/describe.py" />
   <source>Share of missing pixels</source>
   <translation>Anteil fehlender Pixel</translation>
  </message>
  <message>
   <location filename="../algorithms/describe.py" />
   <source>Statistics</source>
   <translation>Statistiken</translation>
  </message>
  <message>
   <location filename="../algorithms/describe.py" />
   <source>Texture is the mean difference between neighbouring pixels. Shape is area, perimeter, compactness and elongation. Surroundings are the mean in a belt around the segment.</source>
   <translation>Textur ist die mittlere Differenz benachbarter Pixel. Form umfasst Fläche, Umfang, Kompaktheit und Streckung. Umgebung ist der Mittelwert in einem Gürtel um das Segment.</translation>
  </message>
  <message>
   <location filename="../algorithms/describe.py" />
   <source>Prefix of the new fields</source>
   <translation>Präfix der neuen Felder</translation>
  </message>
  <message>
   <location filename="../algorithms/describe.py" />
   <source>Such as y2024_. If a name is taken, all new fields get a further prefix like r2_.</source>
   <translation>Etwa y2024_. Ist ein Name vergeben, erhalten alle neuen Felder ein weiteres Präfix wie r2_.</translation>
  </message>
  <message>
   <location filename="../algorithms/describe.py" />
   <source>Numbers from 0 to 100. The median is 50.</source>
   <translation>Zahlen von 0 bis 100. Der Median ist 50.</translation>
  </message>
  <message>
   <location filename="../algorithms/describe.py" />
   <source>Width of the surroundings</source>
   <translation>Breite der Umgebung</translation>
  </message>
  <message>
   <location filename="../algorithms/describe.py" />
   <source>If not set, it is 8 pixels.</source>
   <translation>Ohne Angabe sind es 8 Pixel.</translation>
  </message>
  <message>
   <location filename="../algorithms/describe.py" />
   <source>Red band</source>
   <translation>Roter Kanal</translation>
  </message>
  <message>
   <location filename="../algorithms/describe.py" />
   <source>Near-infrared band</source>
   <translation>Nahinfrarot-Kanal</translation>
  </message>
  <message>
   <location filename="../algorithms/describe.py" />
   <source>For NDVI. If not set, it is taken from the names or wavelengths of the bands.</source>
   <translation>Für den NDVI. Ohne Angabe ergibt er sich aus den Namen oder Wellenlängen der Kanäle.</translation>
  </message>
  <message>
   <location filename="../algorithms/describe.py" />
   <source>Described segments</source>
   <translation>Beschriebene Segmente</translation>
  </message>
  <message>
   <location filename="../algorithms/describe.py" />
   <source>The segments as they were, with the new fields. A number in a name is the band's.</source>
   <translation>Die unveränderten Segmente mit den neuen Feldern. Eine Zahl im Namen ist die des Kanals.</translation>
  </message>
  <message>
   <location filename="../algorithms/describe.py" />
   <source>Measuring the segments</source>
   <translation>Segmente werden gemessen</translation>
  </message>
  <message>
   <location filename="../algorithms/describe.py" />
   <source>That would make {count} fields, and a layer holds at most {limit}. Choose fewer bands or fewer statistics.</source>
   <translation>Das ergäbe {count} Felder, und ein Layer fasst höchstens {limit}. Wählen Sie weniger Kanäle oder weniger Statistiken.</translation>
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
   <source>Gradient and co-occurrence contrast count as two more bands. Without refining, disconnected parts remain separate segments, so small details survive and there are more segments than with SLIC.</source>
   <translation>Gradient und Co-Occurrence-Kontrast zählen als zwei weitere Kanäle. Ohne Verfeinern bleiben abgetrennte Teile eigene Segmente; so bleiben kleine Details erhalten, und es gibt mehr Segmente als mit SLIC.</translation>
  </message>
  <message>
   <location filename="../algorithms/eslic.py" />
   <source>The raster to segment.</source>
   <translation>Das zu segmentierende Raster.</translation>
  </message>
  <message>
   <location filename="../algorithms/eslic.py" />
   <source>Refine the boundaries</source>
   <translation>Grenzen verfeinern</translation>
  </message>
  <message>
   <location filename="../algorithms/eslic.py" />
   <source>Moves outlines closer to the edges in the image, and gives about as many segments as you ask for. Without it there are up to twice as many, with ragged outlines.</source>
   <translation>Rückt die Umrisse näher an die Kanten im Bild und ergibt etwa so viele Segmente wie verlangt. Ohne diese Option sind es bis zu doppelt so viele, mit ausgefransten Umrissen.</translation>
  </message>
  <message>
   <location filename="../algorithms/eslic.py" />
   <source>Weight of the edge term</source>
   <translation>Gewicht des Kantenterms</translation>
  </message>
  <message>
   <location filename="../algorithms/eslic.py" />
   <source>Higher values separate smooth and textured areas more; 0 uses only colour.</source>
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
   <source>If it is not set, it is 65 with refining and 3 without.</source>
   <translation>Ohne Angabe gilt 65 mit Verfeinern und 3 ohne.</translation>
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
   <source>The image around each void is split into superpixels, and each cell takes its height from known cells of the same superpixel. Known heights do not change. Where the image has no pixel, a void stays.</source>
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
   <source>Find objects in an image</source>
   <translation>Objekte in einem Bild finden</translation>
  </message>
  <message>
   <location filename="../algorithms/merge.py" />
   <source>merge,join,region merging,objects,obia,segmentation,roofs,fields,roads</source>
   <translation>verschmelzen,zusammenführen,region merging,objekte,obia,segmentierung,dächer,felder,straßen</translation>
  </message>
  <message>
   <location filename="../algorithms/merge.py" />
   <source>Finds whole objects, such as fields, roofs and roads. An image is enough.</source>
   <translation>Findet ganze Objekte wie Felder, Dächer und Straßen. Ein Bild genügt.</translation>
  </message>
  <message>
   <location filename="../algorithms/merge.py" />
   <source>Neighbouring segments are merged, the least likely boundary first, based on edges, thin lines, colour, texture, shape and heights. Merging ends at the scale, the number of objects or the threshold, whichever comes first. With none of them, the scale is estimated.</source>
   <translation>Nachbarn werden verschmolzen, die unwahrscheinlichste Grenze zuerst, beurteilt nach Kanten, dünnen Linien, Farbe, Textur, Form und Höhen. Das Verschmelzen endet bei der Skala, der Anzahl der Objekte oder dem Schwellenwert, je nachdem, was zuerst erreicht wird. Ist nichts davon angegeben, wird die Skala geschätzt.</translation>
  </message>
  <message>
   <location filename="../algorithms/merge.py" />
   <source>Boundaries are rated by a small trained neural network that comes with GeoSLIC.</source>
   <translation>Grenzen bewertet ein kleines trainiertes neuronales Netz, das in GeoSLIC enthalten ist.</translation>
  </message>
  <message>
   <location filename="../algorithms/merge.py" />
   <source>The raster in which to find objects.</source>
   <translation>Das Raster, in dem Objekte gesucht werden.</translation>
  </message>
  <message>
   <location filename="../algorithms/merge.py" />
   <source>Segments (made if not set)</source>
   <translation>Segmente (ohne Angabe erzeugt)</translation>
  </message>
  <message>
   <location filename="../algorithms/merge.py" />
   <source>Polygons or a label raster, from any tool and in any CRS. They are laid on the image's pixels, and each connected part counts as a segment.</source>
   <translation>Polygone oder ein Labelraster, aus beliebigem Werkzeug und in beliebigem KBS. Sie werden auf die Pixel des Bildes übertragen, und jeder zusammenhängende Teil zählt als ein Segment.</translation>
  </message>
  <message>
   <location filename="../algorithms/merge.py" />
   <source>Heights, so that walls separate objects. Any resolution, extent and CRS will do.</source>
   <translation>Höhen, damit Wände Objekte trennen. Auflösung, Ausdehnung und KBS sind beliebig.</translation>
  </message>
  <message>
   <location filename="../algorithms/merge.py" />
   <source>Superpixel size (estimated if not set)</source>
   <translation>Superpixelgröße (ohne Angabe geschätzt)</translation>
  </message>
  <message>
   <location filename="../algorithms/merge.py" />
   <source>Used if there are no segments. Choose about a third of the width of the smallest objects. The estimate suits roofs on fine images and fields on coarse ones.</source>
   <translation>Gilt, wenn keine Segmente angegeben sind. Wählen Sie etwa ein Drittel der Breite der kleinsten Objekte. Der Schätzwert passt bei feinen Bildern zu Dächern und bei groben zu Feldern.</translation>
  </message>
  <message>
   <location filename="../algorithms/merge.py" />
   <source>Scale, 0 to 1 (estimated if not set)</source>
   <translation>Skala, 0 bis 1 (ohne Angabe geschätzt)</translation>
  </message>
  <message>
   <location filename="../algorithms/merge.py" />
   <source>Boundaries with a lower probability are removed. The log shows the estimate; raise it by 0.1 for larger objects, or lower it for smaller ones.</source>
   <translation>Grenzen mit geringerer Wahrscheinlichkeit entfallen. Das Protokoll zeigt den Schätzwert; erhöhen Sie ihn um 0,1 für größere Objekte, oder senken Sie ihn für kleinere.</translation>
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
   <source>Smaller objects join a neighbour, whatever the scale or threshold.</source>
   <translation>Kleinere Objekte gehen unabhängig von Skala und Schwellenwert in einem Nachbarn auf.</translation>
  </message>
  <message>
   <location filename="../algorithms/merge.py" />
   <source>Threshold</source>
   <translation>Schwellenwert</translation>
  </message>
  <message>
   <location filename="../algorithms/merge.py" />
   <source>Neighbours are joined while their means differ by no more than this: in CIELAB for red, green and blue, otherwise in the raster's units. Heights count as one more band. Without a scale or an edge raster, the means alone decide.</source>
   <translation>Nachbarn werden verschmolzen, solange sich ihre Mittelwerte höchstens um diesen Wert unterscheiden: bei Rot, Grün und Blau in CIELAB, sonst in den Einheiten des Rasters. Höhen zählen als weiterer Kanal. Ohne Skala und Kantenraster entscheiden allein die Mittelwerte.</translation>
  </message>
  <message>
   <location filename="../algorithms/merge.py" />
   <source>Objects</source>
   <translation>Objekte</translation>
  </message>
  <message>
   <location filename="../algorithms/merge.py" />
   <source>For regions of land-cover patterns choose Jensen-Shannon, and for time series dynamic time warping. Unless it is Euclidean, only the means are compared, up to the threshold or the number of objects, which is estimated if neither is set.</source>
   <translation>Wählen Sie für Regionen von Landbedeckungsmustern Jensen-Shannon und für Zeitreihen Dynamic Time Warping. Außer bei der euklidischen Distanz entscheiden allein die Mittelwerte, bis zum Schwellenwert oder zur Anzahl der Objekte, die ohne beide Angaben geschätzt wird.</translation>
  </message>
  <message>
   <location filename="../algorithms/merge.py" />
   <source>For 12 temperatures followed by 12 rainfalls, enter 2.</source>
   <translation>Für 12 Temperaturen, gefolgt von 12 Niederschlägen, geben Sie 2 ein.</translation>
  </message>
  <message>
   <location filename="../algorithms/merge.py" />
   <source>The superpixel size is not used, since segments are given.</source>
   <translation>Die Superpixelgröße wird nicht verwendet, da Segmente angegeben sind.</translation>
  </message>
  <message>
   <location filename="../algorithms/merge.py" />
   <source>Reading the segments</source>
   <translation>Segmente werden gelesen</translation>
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
   <source>For an image that is an XYZ, WMTS or WMS layer, which also needs an extent or a mask. If it is not set, the finest real detail that fits in 64 megapixels is read.</source>
   <translation>Für ein Bild, das ein XYZ-, WMTS- oder WMS-Layer ist; dieser braucht auch eine Ausdehnung oder eine Maske. Ohne Angabe werden die feinsten echten Details gelesen, die in 64 Megapixel passen.</translation>
  </message>
  <message>
   <location filename="../algorithms/options/area.py" />
   <source>Pixel size of a web map</source>
   <translation>Pixelgröße einer Webkarte</translation>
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
   <source>Colour helps to separate trees from roofs. The log shows how each band was used.</source>
   <translation>Farbe hilft, Bäume von Dächern zu unterscheiden. Das Protokoll zeigt, welcher Kanal wofür verwendet wurde.</translation>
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
   <source>If set, it overrides the order of the bands.</source>
   <translation>Eine Angabe hier hat Vorrang vor der Reihenfolge der Kanäle.</translation>
  </message>
  <message>
   <location filename="../algorithms/options/buildings.py" />
   <source>Without an image, roofs are detected by their shape alone.</source>
   <translation>Ohne Bild werden Dächer allein an ihrer Form erkannt.</translation>
  </message>
  <message>
   <location filename="../algorithms/options/buildings.py" />
   <source>Bands: {roles}.</source>
   <translation>Kanäle: {roles}.</translation>
  </message>
  <message>
   <location filename="../algorithms/options/buildings.py" />
   <source>That is a guess. To confirm or correct it, set '{parameter}'.</source>
   <translation>Das ist eine Vermutung. Setzen Sie '{parameter}', um sie zu bestätigen oder zu korrigieren.</translation>
  </message>
  <message>
   <location filename="../algorithms/options/buildings.py" />
   <source>Without colour, trees are detected by texture and shape alone.</source>
   <translation>Ohne Farbe werden Bäume allein an Textur und Form erkannt.</translation>
  </message>
  <message>
   <location filename="../algorithms/options/buildings.py" />
   <source>Highest NDVI of a roof</source>
   <translation>Höchster NDVI eines Dachs</translation>
  </message>
  <message>
   <location filename="../algorithms/options/buildings.py" />
   <source>If set, pixels above it are vegetation whatever their shape.</source>
   <translation>Falls angegeben, gelten Pixel über diesem Wert unabhängig von der Form als Vegetation.</translation>
  </message>
  <message>
   <location filename="../algorithms/options/buildings.py" />
   <source>Highest greenness</source>
   <translation>Höchster Grünindex</translation>
  </message>
  <message>
   <location filename="../algorithms/options/buildings.py" />
   <source>Likewise for (2 × green − red − blue) / (red + green + blue).</source>
   <translation>Dasselbe für (2 × Grün − Rot − Blau) / (Rot + Grün + Blau).</translation>
  </message>
  <message>
   <location filename="../algorithms/options/buildings.py" />
   <source>Highest roughness</source>
   <translation>Höchste Rauigkeit</translation>
  </message>
  <message>
   <location filename="../algorithms/options/buildings.py" />
   <source>Rougher surfaces count as trees. Raise it if roofs are missed.</source>
   <translation>Rauere Oberflächen gelten als Bäume. Erhöhen Sie den Wert, wenn Dächer fehlen.</translation>
  </message>
  <message>
   <location filename="../algorithms/options/buildings.py" />
   <source>Brightest shadow</source>
   <translation>Hellster Schatten</translation>
  </message>
  <message>
   <location filename="../algorithms/options/buildings.py" />
   <source>As a mean of the bands. If set, darker pixels count against a roof.</source>
   <translation>Als Mittel der Kanäle. Wenn gesetzt, sprechen dunklere Pixel gegen ein Dach.</translation>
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
   <source>texture</source>
   <translation>Textur</translation>
  </message>
  <message>
   <location filename="../algorithms/options/buildings.py" />
   <source>Reliability, 0 to 1: {values}.</source>
   <translation>Zuverlässigkeit, 0 bis 1: {values}.</translation>
  </message>
  <message>
   <location filename="../algorithms/options/buildings.py" />
   <source>Buildings</source>
   <translation>Gebäude</translation>
  </message>
  <message>
   <location filename="../algorithms/options/buildings.py" />
   <source>A polygon for each building or block, with its area, its mean and greatest height above the ground, and a confidence up to 1.</source>
   <translation>Ein Polygon je Gebäude oder Block, mit Fläche, mittlerer und größter Höhe über dem Boden und einer Konfidenz bis 1.</translation>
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
   <source>The DSM minus the terrain, in metres.</source>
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
   <source>The most certain parts of the roofs.</source>
   <translation>Die sicheren Teile der Dächer.</translation>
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
   <location filename="../algorithms/options/classes.py" />
   <source>Segment size (pixels)</source>
   <translation>Segmentgröße (Pixel)</translation>
  </message>
  <message>
   <location filename="../algorithms/options/classes.py" />
   <source>Used if no segments are given. If not set, it is 12, or less for coarse images. The narrowest objects to be mapped should be at least half as wide.</source>
   <translation>Für die erzeugten Segmente. Ohne Angabe 12, bei groben Bildern weniger. Die schmalsten zu kartierenden Dinge sollten mindestens halb so breit sein.</translation>
  </message>
  <message>
   <location filename="../algorithms/options/classes.py" />
   <source>The same map on the image's pixels, as whole numbers.</source>
   <translation>Dieselbe Karte auf den Pixeln des Bildes, als ganze Zahlen.</translation>
  </message>
  <message>
   <location filename="../algorithms/options/classes.py" />
   <source>The values are</source>
   <translation>Die Werte sind</translation>
  </message>
  <message>
   <location filename="../algorithms/options/classes.py" />
   <source>Automatic</source>
   <translation>Automatisch</translation>
  </message>
  <message>
   <location filename="../algorithms/options/classes.py" />
   <source>Measurements</source>
   <translation>Messwerte</translation>
  </message>
  <message>
   <location filename="../algorithms/options/classes.py" />
   <source>Classes</source>
   <translation>Klassen</translation>
  </message>
  <message>
   <location filename="../algorithms/options/classes.py" />
   <source>For classes, the share of each class in a segment is used. Automatic recognises classes by a colour palette, or by a few whole numbers that form patches.</source>
   <translation>Bei Klassen wird der Anteil jeder Klasse am Segment bestimmt. Automatisch erkennt sie an einer Farbpalette oder an wenigen ganzen Zahlen, die Flecken bilden.</translation>
  </message>
  <message>
   <location filename="../algorithms/options/distances.py" />
   <source>How two pixels are compared. Use Euclidean for imagery, Jensen-Shannon for class shares, dynamic time warping for time series, earth mover's for shares of ordered classes, and the spectral angle for colour regardless of brightness.</source>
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
   <location filename="../algorithms/options/edges.py" />
   <source>Edge raster</source>
   <translation>Kantenraster</translation>
  </message>
  <message>
   <location filename="../algorithms/options/edges.py" />
   <source>Edges from any other tool, such as gPb or a neural network, as extra evidence. The first band is used, in any range, resolution and CRS.</source>
   <translation>Kanten aus einem beliebigen anderen Werkzeug, etwa gPb oder einem neuronalen Netz, als weiterer Hinweis. Verwendet wird der erste Kanal; Wertebereich, Auflösung und KBS sind beliebig.</translation>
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
   <source>Decimetres</source>
   <translation>Dezimeter</translation>
  </message>
  <message>
   <location filename="../algorithms/options/heights.py" />
   <source>Centimetres</source>
   <translation>Zentimeter</translation>
  </message>
  <message>
   <location filename="../algorithms/options/heights.py" />
   <source>Millimetres</source>
   <translation>Millimeter</translation>
  </message>
  <message>
   <location filename="../algorithms/options/heights.py" />
   <source>Unit of the heights</source>
   <translation>Einheit der Höhen</translation>
  </message>
  <message>
   <location filename="../algorithms/options/heights.py" />
   <source>From the file, or else metres</source>
   <translation>Aus der Datei, sonst Meter</translation>
  </message>
  <message>
   <location filename="../algorithms/options/heights.py" />
   <source>The unit of the values in the height models.</source>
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
   <location filename="../algorithms/options/repairs.py" />
   <source>Leave out a black or white collar</source>
   <translation>Schwarzen oder weißen Rand auslassen</translation>
  </message>
  <message>
   <location filename="../algorithms/options/repairs.py" />
   <source>Flat black or white that reaches in from the image's edge then counts as missing.</source>
   <translation>Einfarbiges Schwarz oder Weiß, das vom Bildrand hereinreicht, gilt dann als fehlend.</translation>
  </message>
  <message>
   <location filename="../algorithms/options/repairs.py" />
   <source>Bridge gaps in time</source>
   <translation>Zeitliche Lücken überbrücken</translation>
  </message>
  <message>
   <location filename="../algorithms/options/repairs.py" />
   <source>For time series. If a pixel lacks a date, as under a cloud, its value is interpolated from the dates before and after. Otherwise such a pixel is left out.</source>
   <translation>Für einen Kanal je Datum. Fehlt einem Pixel ein Datum, etwa unter einer Wolke, wird es aus denen davor und danach interpoliert. Sonst wird ein solches Pixel ausgelassen.</translation>
  </message>
  <message>
   <location filename="../algorithms/options/repairs.py" />
   <source>Keep all values</source>
   <translation>Alle Werte behalten</translation>
  </message>
  <message>
   <location filename="../algorithms/options/repairs.py" />
   <source>Only what is declared as nodata is then missing. Otherwise a well-known fill value, such as -9999, is missing too if it is impossible as data.</source>
   <translation>Dann fehlt nur, was als NoData deklariert ist. Sonst fehlt auch ein bekannter Füllwert wie -9999, wenn er als Datenwert unmöglich ist.</translation>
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
   <source>A raster on the input's grid with each pixel's label, from 1; 0 is nodata.</source>
   <translation>Ein Raster mit den Pixeln der Eingabe und dem Label (der Segmentnummer) jedes Pixels, ab 1; 0 ist der Leerwert.</translation>
  </message>
  <message>
   <location filename="../algorithms/options/sizing.py" />
   <source>Size</source>
   <translation>Größe</translation>
  </message>
  <message>
   <location filename="../algorithms/options/sizing.py" />
   <source>The typical width of a superpixel, or how many to make. Choose about a third of the width of the objects that you want to map.</source>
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
   <source>The unit of the size. A number of superpixels is only approximate.</source>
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
   <source>Maximum iterations</source>
   <translation>Höchstzahl der Iterationen</translation>
  </message>
  <message>
   <location filename="../algorithms/options/sizing.py" />
   <source>Clustering stops earlier when the centres stop moving.</source>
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
   <source>Each edge is one line from junction to junction, ready for snapping, the Trace tool and 'Snap to edges or outlines'. Strength runs from 0 to 1, and is high for sharp, straight edges between large areas that differ.</source>
   <translation>Jede Kante ist eine Linie von Knoten zu Knoten, bereit für das Einrasten, die Spurverfolgung und „An Kanten oder Umrissen einrasten“. Die Stärke reicht von 0 bis 1 und ist hoch bei scharfen, geraden Kanten zwischen großen, ungleichen Flächen.</translation>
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
   <location filename="../algorithms/polygonsfrompoints.py" />
   <source>Polygons from points</source>
   <translation>Polygone aus Punkten</translation>
  </message>
  <message>
   <location filename="../algorithms/polygonsfrompoints.py" />
   <source>points,polygons,parcels,fields,roofs,pick,digitize,delineate,magic wand</source>
   <translation>Punkte,Polygone,Parzellen,Felder,Dächer,aufgreifen,digitalisieren,abgrenzen,Zauberstab</translation>
  </message>
  <message>
   <location filename="../algorithms/polygonsfrompoints.py" />
   <source>Draws the field, roof or other object that each point lies on.</source>
   <translation>Zeichnet das Feld, Dach oder sonstige Objekt, auf dem jeder Punkt liegt.</translation>
  </message>
  <message>
   <location filename="../algorithms/polygonsfrompoints.py" />
   <source>A polygon never includes another point, so a point in each neighbour helps. Polygons do not overlap, and those that adjoin share their edge.</source>
   <translation>Ein Polygon endet vor den anderen Punkten, daher hilft ein Punkt in jedem Nachbarn. Polygone überlappen sich nicht, und angrenzende teilen ihre Kante.</translation>
  </message>
  <message>
   <location filename="../algorithms/polygonsfrompoints.py" />
   <source>Points</source>
   <translation>Punkte</translation>
  </message>
  <message>
   <location filename="../algorithms/polygonsfrompoints.py" />
   <source>One point well inside each object.</source>
   <translation>Einer deutlich im Inneren jedes Objekts.</translation>
  </message>
  <message>
   <location filename="../algorithms/polygonsfrompoints.py" />
   <source>Only the parts near points are read.</source>
   <translation>Nur die Teile nahe den Punkten werden gelesen.</translation>
  </message>
  <message>
   <location filename="../algorithms/polygonsfrompoints.py" />
   <source>Straight sides suit fields, and right angles suit roofs.</source>
   <translation>Gerade Seiten passen zu Feldern, rechte Winkel zu Dächern.</translation>
  </message>
  <message>
   <location filename="../algorithms/polygonsfrompoints.py" />
   <source>Typical width of an object</source>
   <translation>Typische Breite eines Objekts</translation>
  </message>
  <message>
   <location filename="../algorithms/polygonsfrompoints.py" />
   <source>It sets the detail. Give it for objects that are hundreds of pixels wide.</source>
   <translation>Sie bestimmt die Detailstufe. Geben Sie sie für Objekte an, die Hunderte Pixel breit sind.</translation>
  </message>
  <message>
   <location filename="../algorithms/polygonsfrompoints.py" />
   <source>Polygons</source>
   <translation>Polygone</translation>
  </message>
  <message>
   <location filename="../algorithms/polygonsfrompoints.py" />
   <source>One for each point, with its attributes.</source>
   <translation>Eines für jeden Punkt, mit dessen Attributen.</translation>
  </message>
  <message>
   <location filename="../algorithms/polygonsfrompoints.py" />
   <source>Reading the features</source>
   <translation>Objekte werden gelesen</translation>
  </message>
  <message>
   <location filename="../algorithms/polygonsfrompoints.py" />
   <source>Drawing the polygons</source>
   <translation>Polygone werden gezeichnet</translation>
  </message>
  <message>
   <location filename="../algorithms/polygonsfrompoints.py" />
   <source>No point lies on a valid pixel of '{name}'. Check that the two overlap and that each has the right CRS.</source>
   <translation>Kein Punkt liegt auf einem gültigen Pixel von „{name}“. Prüfen Sie, ob sich beide überlappen und jeweils das richtige KBS haben.</translation>
  </message>
  <message>
   <location filename="../algorithms/polygonsfrompoints.py" />
   <source>{count} points got no polygon: they lie off the image, on missing pixels, or right beside another point.</source>
   <translation>{count} Punkte haben kein Polygon erhalten: Sie liegen außerhalb des Bildes, auf fehlenden Pixeln oder dicht neben einem anderen Punkt.</translation>
  </message>
  <message>
   <location filename="../algorithms/polygonsfrompoints.py" />
   <source>{count} polygons are cut off. Raise the typical width.</source>
   <translation>{count} Polygone sind abgeschnitten. Erhöhen Sie die typische Breite.</translation>
  </message>
  <message>
   <location filename="../algorithms/reading/backoff.py" />
   <source>The server of '{name}' refuses requests ({status}), and asks for a wait of {seconds:.0f} s. Try again after that, with a smaller extent or larger pixels.</source>
   <translation>Der Server von „{name}“ lehnt Anfragen ab ({status}) und verlangt eine Wartezeit von {seconds:.0f} s. Versuchen Sie es danach mit einer kleineren Ausdehnung oder größeren Pixeln erneut.</translation>
  </message>
  <message>
   <location filename="../algorithms/reading/backoff.py" />
   <source>The server of '{name}' keeps refusing requests ({status}). Try again later, with a smaller extent or larger pixels.</source>
   <translation>Der Server von „{name}“ lehnt Anfragen weiterhin ab ({status}). Versuchen Sie es später mit einer kleineren Ausdehnung oder größeren Pixeln erneut.</translation>
  </message>
  <message>
   <location filename="../algorithms/reading/backoff.py" />
   <source>The server of '{name}' is busy ({status}). Waiting {seconds:.0f} s.</source>
   <translation>Der Server von „{name}“ ist ausgelastet ({status}). Wartezeit: {seconds:.0f} s.</translation>
  </message>
  <message>
   <location filename="../algorithms/reading/backoff.py" />
   <source>The server of '{name}' denied access ({status}). Check the layer's login or key, and that it is valid for this area and pixel size.</source>
   <translation>Der Server von „{name}“ hat den Zugriff verweigert ({status}). Prüfen Sie die Anmeldedaten oder den Schlüssel des Layers und ob sie für dieses Gebiet und diese Pixelgröße gelten.</translation>
  </message>
  <message>
   <location filename="../algorithms/reading/basemaps.py" />
   <source>Downloading the basemap</source>
   <translation>Hintergrundkarte wird heruntergeladen</translation>
  </message>
  <message>
   <location filename="../algorithms/reading/basemaps.py" />
   <source>'{name}' is a web map, of which only a part can be read. Set 'Extent' under the advanced parameters, for instance to the map canvas. Where there is no such parameter, save the area as a GeoTIFF (Export &gt; Save As), and use that.</source>
   <translation>„{name}“ ist eine Webkarte, von der nur ein Ausschnitt gelesen werden kann. Setzen Sie „Ausdehnung“ unter den fortgeschrittenen Parametern, etwa auf den Kartenausschnitt. Wo es diesen Parameter nicht gibt, speichern Sie das Gebiet als GeoTIFF (Export &gt; Speichern als) und verwenden Sie dieses.</translation>
  </message>
  <message>
   <location filename="../algorithms/reading/basemaps.py" />
   <source>The finest pixels of '{name}' measure {size:.3g} m, so smaller ones only enlarge them. Clear the pixel size.</source>
   <translation>Die feinsten Pixel von „{name}“ messen {size:.3g} m; kleinere vergrößern sie nur. Leeren Sie die Pixelgröße.</translation>
  </message>
  <message>
   <location filename="../algorithms/reading/basemaps.py" />
   <source>Finer pixels would pass the limit of {limit:g} megapixels. Choose a smaller extent for more detail.</source>
   <translation>Feinere Pixel würden die Grenze von {limit:g} Megapixeln überschreiten. Wählen Sie für mehr Details eine kleinere Ausdehnung.</translation>
  </message>
  <message>
   <location filename="../algorithms/reading/basemaps.py" />
   <source>Reading '{name}' as {width} × {height} pixels of {size:.3g} m.</source>
   <translation>„{name}“ wird mit {width} × {height} Pixeln von {size:.3g} m gelesen.</translation>
  </message>
  <message>
   <location filename="../algorithms/reading/basemaps.py" />
   <source>Larger pixels are read, since finer ones failed: {error}</source>
   <translation>Es werden größere Pixel gelesen, da feinere fehlgeschlagen sind: {error}</translation>
  </message>
  <message>
   <location filename="../algorithms/reading/basemaps.py" />
   <source>'{name}' sent no picture for {share:.3g} % of the area, which is left out. If the map is complete there, run again, or choose a larger pixel size.</source>
   <translation>„{name}“ hat für {share:.3g} % des Gebiets kein Bild geliefert; dieser Teil wird ausgelassen. Ist die Karte dort vollständig, starten Sie erneut oder wählen Sie größere Pixel.</translation>
  </message>
  <message>
   <location filename="../algorithms/reading/basemaps.py" />
   <source>The server answered {status}, so those tiles are missing or restricted.</source>
   <translation>Der Server hat mit {status} geantwortet: Diese Kacheln fehlen ihm, oder er verweigert den Zugriff darauf.</translation>
  </message>
  <message>
   <location filename="../algorithms/reading/basemaps.py" />
   <source>At {size:.3g} m, this part of '{name}' has {width} × {height} pixels, and the limit for a web map is {limit:g} megapixels. Choose a smaller extent.</source>
   <translation>Bei {size:.3g} m hat dieser Teil von „{name}“ {width} × {height} Pixel; die Grenze für eine Webkarte liegt bei {limit:g} Megapixeln. Wählen Sie eine kleinere Ausdehnung.</translation>
  </message>
  <message>
   <location filename="../algorithms/reading/basemaps.py" />
   <source>Or set the pixel size to {least:.3g} m or more, or clear it.</source>
   <translation>Oder setzen Sie die Pixelgröße auf mindestens {least:.3g} m, oder leeren Sie sie.</translation>
  </message>
  <message>
   <location filename="../algorithms/reading/basemaps.py" />
   <source>'{name}' sent no picture of this area. Check the connection, and that QGIS draws the layer there. If you set a pixel size, clear it.</source>
   <translation>„{name}“ hat kein Bild dieses Gebiets geliefert. Prüfen Sie die Verbindung und ob QGIS den Layer dort zeichnet. Falls Sie eine Pixelgröße gesetzt haben, leeren Sie sie.</translation>
  </message>
  <message>
   <location filename="../algorithms/reading/basemaps.py" />
   <source>Cannot keep the pixels of '{name}': {reason}. Choose a smaller extent.</source>
   <translation>Die Pixel von „{name}“ können nicht zwischengespeichert werden: {reason}. Wählen Sie eine kleinere Ausdehnung.</translation>
  </message>
  <message>
   <location filename="../algorithms/reading/datasets.py" />
   <source>'{name}' can no longer be opened. Remove the layer and add it again.</source>
   <translation>„{name}“ lässt sich nicht mehr öffnen. Entfernen Sie den Layer und fügen Sie ihn erneut hinzu.</translation>
  </message>
  <message>
   <location filename="../algorithms/reading/datasets.py" />
   <source>The file of '{name}' has changed since QGIS opened it, and is read as it is now. If its CRS has changed too, remove the layer and add it again.</source>
   <translation>Die Datei von „{name}“ hat sich geändert, seit QGIS sie geöffnet hat, und wird im jetzigen Zustand gelesen. Hat sich auch ihr KBS geändert, entfernen Sie den Layer und fügen Sie ihn erneut hinzu.</translation>
  </message>
  <message>
   <location filename="../algorithms/reading/datasets.py" />
   <source>Cannot place '{name}' by its control points or RPCs: {reason}. Warp it (Raster &gt; Projections &gt; Warp), and use the result.</source>
   <translation>„{name}“ kann nicht anhand der Passpunkte oder RPCs verortet werden: {reason}. Transformieren Sie das Raster (Raster &gt; Projektionen &gt; Transformieren) und verwenden Sie das Ergebnis.</translation>
  </message>
  <message>
   <location filename="../algorithms/reading/examples.py" />
   <source>The field with the classes of '{name}' is not known. Choose it under '{parameter}'. The layer has these fields: {fields}.</source>
   <translation>Das Feld mit den Klassen von „{name}“ ist nicht bekannt. Wählen Sie es unter „{parameter}“. Der Layer hat diese Felder: {fields}.</translation>
  </message>
  <message>
   <location filename="../algorithms/reading/examples.py" />
   <source>The field '{field}' of '{name}' is empty. Enter a class for each point or polygon, or choose another field.</source>
   <translation>Das Feld „{field}“ von „{name}“ ist leer. Geben Sie für jeden Punkt oder jedes Polygon eine Klasse ein, oder wählen Sie ein anderes Feld.</translation>
  </message>
  <message>
   <location filename="../algorithms/reading/examples.py" />
   <source>{count} features of '{name}' have no class in '{field}', and are not used.</source>
   <translation>{count} Objekte von „{name}“ haben keine Klasse in „{field}“ und werden nicht verwendet.</translation>
  </message>
  <message>
   <location filename="../algorithms/reading/exporting.py" />
   <source>Cannot copy the pixels of '{name}'. Save it as a GeoTIFF (Export &gt; Save As), and use that.</source>
   <translation>Die Pixel von „{name}“ lassen sich nicht kopieren. Speichern Sie den Layer als GeoTIFF (Export &gt; Speichern als) und verwenden Sie dieses.</translation>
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
   <location filename="../algorithms/reading/replies.py" />
   <source>no answer within QGIS's network timeout</source>
   <translation>keine Antwort innerhalb der Netzwerk-Zeitüberschreitung von QGIS</translation>
  </message>
  <message>
   <location filename="../algorithms/reading/replies.py" />
   <source>an answer that is not a picture</source>
   <translation>eine Antwort, die kein Bild ist</translation>
  </message>
  <message>
   <location filename="../algorithms/reading/snapping.py" />
   <source>'{name}' has no number field called strength. Choose a result of 'Outlines for digitizing', or add that field with values from 0 to 1.</source>
   <translation>„{name}“ hat kein Zahlenfeld namens strength. Wählen Sie ein Ergebnis von „Umrisse zum Digitalisieren“, oder legen Sie dieses Feld mit Werten von 0 bis 1 an.</translation>
  </message>
  <message>
   <location filename="../algorithms/reading/snapping.py" />
   <source>'{name}' has no outlines. Make them again with a lower minimum strength, or untick 'Selected features only'.</source>
   <translation>„{name}“ enthält keine Umrisse. Erzeugen Sie sie mit geringerer Mindeststärke neu, oder entfernen Sie den Haken bei „Nur gewählte Objekte“.</translation>
  </message>
  <message>
   <location filename="../algorithms/reading/snapping.py" />
   <source>'{name}' has a strength of {value:g}. Rescale that field to run from 0 to 1.</source>
   <translation>„{name}“ enthält die Stärke {value:g}. Skalieren Sie das Feld strength auf Werte von 0 bis 1.</translation>
  </message>
  <message>
   <location filename="../algorithms/reading/snapping.py" />
   <source>The tolerance of {tolerance:g} m is less than a pixel of '{name}', which measures {pixel:.3g} m. Raise it to two pixels, or use a finer image. A web map is read in more detail for a smaller selection.</source>
   <translation>Die Toleranz von {tolerance:g} m ist kleiner als ein Pixel von „{name}“, das {pixel:.3g} m misst. Erhöhen Sie sie auf zwei Pixel oder verwenden Sie ein feineres Bild. Eine Webkarte wird für eine kleinere Auswahl detaillierter gelesen.</translation>
  </message>
  <message>
   <location filename="../algorithms/reading/tiles.py" />
   <source>'{name}' sent no picture for much of the area ({reason}). Check the connection and that QGIS draws the layer there, or try again later.</source>
   <translation>„{name}“ hat für einen großen Teil des Gebiets kein Bild geliefert ({reason}). Prüfen Sie die Verbindung und ob QGIS den Layer dort zeichnet, oder versuchen Sie es später erneut.</translation>
  </message>
  <message>
   <location filename="../algorithms/reading/tiles.py" />
   <source>Some requests to the server of '{name}' failed ({reason}).</source>
   <translation>Einige Anfragen an den Server von „{name}“ sind fehlgeschlagen ({reason}).</translation>
  </message>
  <message>
   <location filename="../algorithms/reading/vectors.py" />
   <source>lines {numbers}</source>
   <translation>Zeilen {numbers}</translation>
  </message>
  <message>
   <location filename="../algorithms/reading/vectors.py" />
   <source>feature ids {numbers}</source>
   <translation>Objekt-IDs {numbers}</translation>
  </message>
  <message>
   <location filename="../algorithms/reading/vectors.py" />
   <source>{count} rows of '{name}' have missing, unreadable or infinite coordinates, and cannot be used ({where}). Correct them, or check the coordinate fields, the geometry type and the decimal separator that the layer was added with.</source>
   <translation>{count} Zeilen von „{name}“ haben fehlende, unlesbare oder unendliche Koordinaten und sind nicht verwendbar ({where}). Korrigieren Sie sie, oder prüfen Sie die Koordinatenfelder, den Geometrietyp und das Dezimaltrennzeichen, mit denen der Layer hinzugefügt wurde.</translation>
  </message>
  <message>
   <location filename="../algorithms/reading/vectors.py" />
   <source>'{name}' holds lines or points. Choose a layer of polygons.</source>
   <translation>„{name}“ enthält Linien oder Punkte. Wählen Sie einen Polygonlayer.</translation>
  </message>
  <message>
   <location filename="../algorithms/reading/vectors.py" />
   <source>The feature ids of '{name}' are repeated or change between readings, so the result has serial numbers instead. To join it by id, save that layer as a GeoPackage first.</source>
   <translation>Die Objekt-IDs von „{name}“ wiederholen sich oder ändern sich bei jedem Lesen; das Ergebnis hat daher laufende Nummern. Um es über die ID zu verknüpfen, speichern Sie diesen Layer zuerst als GeoPackage.</translation>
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
   <source>Surface heights in metres, with the blurred edges and voids of stereo matching.</source>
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
   <source>Nodata is left out, unless it is a raster's only way to mark the background. The log shows how each layer was interpreted.</source>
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
   <source>Ground without a segment is left out; ground without an object is background. 'Automatic' treats shapes that mostly border on each other as segments, unless they match the reference's objects.</source>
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
   <source>Heights, as one more band. Any resolution, extent and CRS will do.</source>
   <translation>Höhen, als weiterer Kanal. Auflösung, Ausdehnung und KBS sind beliebig.</translation>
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
   <source>Snap to edges or outlines</source>
   <translation>An Kanten oder Umrissen einrasten</translation>
  </message>
  <message>
   <location filename="../algorithms/snaptooutlines.py" />
   <source>snap,outlines,digitize,trace,parcels,cadastre,boundaries,reroute,refine,edit</source>
   <translation>einrasten,fangen,snap,umrisse,digitalisieren,spurverfolgung,flurstücke,kataster,grenzen,anpassen,verfeinern,bearbeiten</translation>
  </message>
  <message>
   <location filename="../algorithms/snaptooutlines.py" />
   <source>Moves roughly drawn lines or polygons onto the clearest edges near them.</source>
   <translation>Verschiebt grob gezeichnete Linien oder Polygone auf die deutlichsten Kanten in ihrer Nähe.</translation>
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
   <source>To follow the outlines of an image, it rates them with a small trained network.</source>
   <translation>Um den Umrissen eines Bildes zu folgen, bewertet es sie mit einem kleinen trainierten neuronalen Netz.</translation>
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
   <source>With it, no outlines are needed. If both are given, straight sides use the image.</source>
   <translation>Damit sind keine Umrisse nötig. Ist beides angegeben, nutzen gerade Seiten das Bild.</translation>
  </message>
  <message>
   <location filename="../algorithms/snaptooutlines.py" />
   <source>From 'Outlines for digitizing', or any lines with a strength from 0 to 1.</source>
   <translation>Aus „Umrisse zum Digitalisieren“, oder beliebige Linien mit einer Stärke (Feld strength) von 0 bis 1.</translation>
  </message>
  <message>
   <location filename="../algorithms/snaptooutlines.py" />
   <source>Follow the outlines</source>
   <translation>Den Umrissen folgen</translation>
  </message>
  <message>
   <location filename="../algorithms/snaptooutlines.py" />
   <source>Straight sides</source>
   <translation>Gerade Seiten</translation>
  </message>
  <message>
   <location filename="../algorithms/snaptooutlines.py" />
   <source>Right angles</source>
   <translation>Rechte Winkel</translation>
  </message>
  <message>
   <location filename="../algorithms/snaptooutlines.py" />
   <source>With straight sides, four clicks give four corners. Right angles suit buildings. Following the outlines suits winding edges, and adds many vertices.</source>
   <translation>Mit geraden Seiten ergeben vier Klicks vier Ecken. Rechte Winkel eignen sich für Gebäude. Den Umrissen zu folgen eignet sich für gewundene Kanten und fügt viele Stützpunkte hinzu.</translation>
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
   <source>There is nothing to snap to. Choose an image or outlines.</source>
   <translation>Es gibt nichts, woran eingerastet werden kann. Wählen Sie ein Bild oder Umrisse.</translation>
  </message>
  <message>
   <location filename="../algorithms/snaptooutlines.py" />
   <source>Nothing was snapped. Raise the tolerance, lower the minimum strength, or check that the layers overlap and that each has the right CRS.</source>
   <translation>Nichts wurde eingerastet. Erhöhen Sie die Toleranz, verringern Sie die Mindeststärke, oder prüfen Sie, ob sich die Layer überlappen und jeweils das richtige KBS haben.</translation>
  </message>
  <message>
   <location filename="../algorithms/snaptooutlines.py" />
   <source>{count} features were not snapped: they lie off the image, or no outline is within the tolerance.</source>
   <translation>{count} Objekte wurden nicht eingerastet: Sie liegen außerhalb des Bildes, oder innerhalb der Toleranz liegt kein Umriss.</translation>
  </message>
  <message>
   <location filename="../algorithms/snaptooutlines.py" />
   <source>Share snapped</source>
   <translation>Eingerasteter Anteil</translation>
  </message>
  <message>
   <location filename="../algorithms/straighten.py" />
   <source>Straighten lines or polygons</source>
   <translation>Linien oder Polygone begradigen</translation>
  </message>
  <message>
   <location filename="../algorithms/straighten.py" />
   <source>straighten,simplify,generalize,regularize,orthogonalize,square,corners,parcels</source>
   <translation>begradigen,vereinfachen,generalisieren,regularisieren,orthogonalisieren,rechtwinklig,Ecken,Flurstücke</translation>
  </message>
  <message>
   <location filename="../algorithms/straighten.py" />
   <source>Gives lines or polygons the fewest straight sides within a tolerance.</source>
   <translation>Gibt Linien oder Polygonen die wenigsten geraden Seiten innerhalb einer Toleranz.</translation>
  </message>
  <message>
   <location filename="../algorithms/straighten.py" />
   <source>Corners become sharp, and real curves stay smooth. Features that shared an edge still share it, valid polygons stay valid, and no new gap or overlap arises.</source>
   <translation>Ecken werden scharf, echte Kurven bleiben glatt. Gemeinsame Kanten bleiben gemeinsam, gültige Polygone bleiben gültig, und es entstehen keine neuen Lücken oder Überlappungen.</translation>
  </message>
  <message>
   <location filename="../algorithms/straighten.py" />
   <source>Lines or polygons</source>
   <translation>Linien oder Polygone</translation>
  </message>
  <message>
   <location filename="../algorithms/straighten.py" />
   <source>From any source, such as merged objects, a polygonized raster or a GPS track.</source>
   <translation>Aus beliebiger Quelle, etwa zusammengeführte Objekte, ein vektorisiertes Raster oder ein GPS-Track.</translation>
  </message>
  <message>
   <location filename="../algorithms/straighten.py" />
   <source>Tolerance (automatic if not set)</source>
   <translation>Toleranz (automatisch, wenn nicht gesetzt)</translation>
  </message>
  <message>
   <location filename="../algorithms/straighten.py" />
   <source>How far a line may move, on the ground. Choose a little more than its noise, and less than the smallest real step. The log shows the automatic value.</source>
   <translation>Wie weit sich eine Linie im Gelände bewegen darf. Wählen Sie etwas mehr als ihre Schwankungen und weniger als den kleinsten echten Versatz. Das Protokoll zeigt den automatischen Wert.</translation>
  </message>
  <message>
   <location filename="../algorithms/straighten.py" />
   <source>For buildings. Clearly oblique sides stay oblique. A line may then move by 1.4 times the tolerance.</source>
   <translation>Für Gebäude. Deutlich schräge Seiten bleiben schräg. Eine Linie darf sich dann um das 1,4-Fache der Toleranz bewegen.</translation>
  </message>
  <message>
   <location filename="../algorithms/straighten.py" />
   <source>Sides are then fitted to the edges that it shows within the tolerance.</source>
   <translation>Die Seiten werden dann an die Kanten angepasst, die es innerhalb der Toleranz zeigt.</translation>
  </message>
  <message>
   <location filename="../algorithms/straighten.py" />
   <source>Straightened</source>
   <translation>Begradigt</translation>
  </message>
  <message>
   <location filename="../algorithms/straighten.py" />
   <source>The features with their attributes.</source>
   <translation>Die Objekte mit ihren Attributen.</translation>
  </message>
  <message>
   <location filename="../algorithms/straighten.py" />
   <source>Straightening</source>
   <translation>Begradigen</translation>
  </message>
  <message>
   <location filename="../algorithms/straighten.py" />
   <source>Estimated tolerance: {value:g} m</source>
   <translation>Geschätzte Toleranz: {value:g} m</translation>
  </message>
  <message>
   <location filename="../algorithms/straighten.py" />
   <source>Vertices: {before} before, {after} after</source>
   <translation>Stützpunkte: {before} vorher, {after} nachher</translation>
  </message>
  <message>
   <location filename="../algorithms/straighten.py" />
   <source>The image shows no edge near the features. Check that they overlap and that each has the right CRS, or raise the tolerance.</source>
   <translation>Das Bild zeigt nahe den Objekten keine Kante. Prüfen Sie, ob sie sich überlappen und jeweils das richtige KBS haben, oder erhöhen Sie die Toleranz.</translation>
  </message>
  <message>
   <location filename="../algorithms/straighten.py" />
   <source>Nothing was straightened. If the lines are still jagged, raise the tolerance.</source>
   <translation>Nichts wurde begradigt. Wenn die Objekte noch wellig sind, erhöhen Sie die Toleranz.</translation>
  </message>
  <message>
   <location filename="../algorithms/sweep.py" />
   <source>Find the best superpixel settings</source>
   <translation>Beste Superpixel-Einstellungen finden</translation>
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
   <source>parameter sweep,tune,optimise,calibrate,scale,size,compactness,accuracy,slic</source>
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
   <source>Lowest balanced error</source>
   <translation>Geringster Gesamtfehler</translation>
  </message>
  <message>
   <location filename="../algorithms/sweep.py" />
   <source>Best setting by</source>
   <translation>Kriterium für die beste Einstellung</translation>
  </message>
  <message>
   <location filename="../algorithms/sweep.py" />
   <source>The balanced error weighs missed reference against the length of the outlines. Omission alone favours small, ragged superpixels, and quality large ones.</source>
   <translation>Der Gesamtfehler wägt fehlende Referenz gegen die Länge der Umrisse ab. Die Auslassung allein begünstigt kleine, ausgefranste Superpixel, die Qualität große.</translation>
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
   <source>Set it as you will in 'SLIC superpixels'.</source>
   <translation>Stellen Sie es so ein wie später in „SLIC-Superpixel“.</translation>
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
   <source>Best setting</source>
   <translation>Beste Einstellung</translation>
  </message>
  <message>
   <location filename="../algorithms/sweep.py" />
   <source>Balanced error (%)</source>
   <translation>Gesamtfehler (%)</translation>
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
   <source>Lowest omission of any setting (%)</source>
   <translation>Geringste Auslassung aller Einstellungen (%)</translation>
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
   <location filename="../algorithms/writing/classes.py" />
   <source>Some names are taken, so the new fields begin with {prefix}.</source>
   <translation>Einige Namen sind vergeben, daher beginnen die neuen Felder mit {prefix}.</translation>
  </message>
  <message>
   <location filename="../algorithms/writing/classes.py" />
   <source>Writing the classes</source>
   <translation>Klassen werden geschrieben</translation>
  </message>
  <message>
   <location filename="../algorithms/writing/classes.py" />
   <source>Writing the polygons</source>
   <translation>Polygone werden geschrieben</translation>
  </message>
  <message>
   <location filename="../algorithms/writing/features.py" />
   <source>The format of '{name}' needs other field names: {names}.</source>
   <translation>Das Format von „{name}“ verlangt andere Feldnamen: {names}.</translation>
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
   <source>That format names its layer after the file, and does not allow this name. Choose one of letters, digits and underscores that does not begin with 'gpkg'.</source>
   <translation>Dieses Format benennt seinen Layer nach der Datei und erlaubt diesen Namen nicht. Wählen Sie einen aus Buchstaben, Ziffern und Unterstrichen, der nicht mit „gpkg“ beginnt.</translation>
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
   <source>GDAL's virtual paths cannot be outputs. Choose a file in a folder.</source>
   <translation>Virtuelle GDAL-Pfade können keine Ausgaben sein. Wählen Sie eine Datei in einem Ordner.</translation>
  </message>
  <message>
   <location filename="../algorithms/writing/parcels.py" />
   <source>As found</source>
   <translation>Wie gefunden</translation>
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
   <location filename="../algorithms/writing/sinks.py" />
   <source>{count} values in '{name}' now begin with an apostrophe, so that a spreadsheet does not run them as formulas. XLSX and GeoPackage keep text unchanged.</source>
   <translation>{count} Werte in „{name}“ beginnen jetzt mit einem Apostroph, damit eine Tabellenkalkulation sie nicht als Formeln ausführt. XLSX und GeoPackage lassen Text unverändert.</translation>
  </message>
  <message>
   <location filename="../algorithms/writing/sinks.py" />
   <source>The format of '{name}' holds 254 bytes of text in a field, so longer text in {fields} is cut. GeoPackage keeps it whole.</source>
   <translation>Das Format von „{name}“ fasst 254 Bytes Text in einem Feld, daher wird längerer Text in {fields} abgeschnitten. GeoPackage behält ihn vollständig.</translation>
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
   <location filename="../core/accuracy/segments/assessment.py" />
   <source>Reading the layers</source>
   <translation>Layer werden gelesen</translation>
  </message>
  <message>
   <location filename="../core/accuracy/segments/assessment.py" />
   <source>No object overlaps the reference. Check the CRS of each layer.</source>
   <translation>Kein Objekt überlappt die Referenz. Prüfen Sie das KBS jedes Layers.</translation>
  </message>
  <message>
   <location filename="../core/accuracy/segments/assessment.py" />
   <source>About {share:.0f} % of the reference is left out of the figures, because '{name}' has no segment or no data there.</source>
   <translation>Etwa {share:.0f} % der Referenz gehen nicht in die Kennzahlen ein, weil „{name}“ dort kein Segment oder keine Daten hat.</translation>
  </message>
  <message>
   <location filename="../core/accuracy/segments/assessment.py" />
   <source>The layers are compared on {width} × {height} pixels of {size:.4g} m.</source>
   <translation>Die Layer werden auf {width} × {height} Pixeln von {size:.4g} m verglichen.</translation>
  </message>
  <message>
   <location filename="../core/accuracy/segments/assessment.py" />
   <source>'{name}' is taken as objects on a background.</source>
   <translation>„{name}“ wird als Objekte vor einem Hintergrund gewertet.</translation>
  </message>
  <message>
   <location filename="../core/accuracy/segments/assessment.py" />
   <source>'{name}' is taken as segments. Ground without a segment is left out.</source>
   <translation>„{name}“ wird als Segmente gewertet. Bereiche ohne Segment werden ausgelassen.</translation>
  </message>
  <message>
   <location filename="../core/accuracy/segments/assessment.py" />
   <source>The nodata of '{name}' is taken as background.</source>
   <translation>Die Leerwerte von „{name}“ werden als Hintergrund gewertet.</translation>
  </message>
  <message>
   <location filename="../core/accuracy/segments/assessment.py" />
   <source>'{name}' has no segment or object in the area that is measured. Check that the layers overlap and that each has the right CRS.</source>
   <translation>„{name}“ hat im gemessenen Gebiet kein Segment und kein Objekt. Prüfen Sie, ob sich die Layer überlappen und jeweils das richtige KBS haben.</translation>
  </message>
  <message>
   <location filename="../core/accuracy/segments/assessment.py" />
   <source>A tolerance of {tolerance:g} m is {pixels:.0f} pixels. Enter at most {limit:.3g} m.</source>
   <translation>Eine Toleranz von {tolerance:g} m entspricht {pixels:.0f} Pixeln. Geben Sie höchstens {limit:.3g} m ein.</translation>
  </message>
  <message>
   <location filename="../core/accuracy/segments/assessment.py" />
   <source>A tolerance of {tolerance:g} m is less than a pixel, so only exact hits count.</source>
   <translation>Eine Toleranz von {tolerance:g} m ist kleiner als ein Pixel, daher zählen nur exakte Treffer.</translation>
  </message>
  <message>
   <location filename="../core/accuracy/segments/gridding.py" />
   <source>The comparison would need {width} × {height} pixels. Choose a larger pixel size or an area of interest.</source>
   <translation>Der Vergleich bräuchte {width} × {height} Pixel. Wählen Sie größere Pixel oder ein Untersuchungsgebiet.</translation>
  </message>
  <message>
   <location filename="../core/accuracy/segments/labels.py" />
   <source>The result and the reference have no valid pixel in common. Check that they overlap and that each has the right CRS.</source>
   <translation>Ergebnis und Referenz haben kein gültiges Pixel gemeinsam. Prüfen Sie, ob sie sich überlappen und jeweils das richtige KBS haben.</translation>
  </message>
  <message>
   <location filename="../core/accuracy/segments/pairing.py" />
   <source>The layers do not overlap. Check that they show the same place and have the right CRS.</source>
   <translation>Die Layer überlappen sich nicht. Prüfen Sie, ob sie dasselbe Gebiet zeigen und das richtige KBS haben.</translation>
  </message>
  <message>
   <location filename="../core/accuracy/segments/report.py" />
   <source>Boundaries and areas</source>
   <translation>Grenzen und Flächen</translation>
  </message>
  <message>
   <location filename="../core/accuracy/segments/report.py" />
   <source>Recall is the share of the reference's boundary pixels within {tolerance:.4g} m of the result's. Ragged outlines raise it, so compare results of equal density. ASA is the share of pixels in the largest overlap of their segment with the reference. The under-segmentation errors grow as segments cross its boundaries.</source>
   <translation>Die Trefferquote ist der Anteil der Grenzpixel der Referenz, die höchstens {tolerance:.4g} m von denen des Ergebnisses entfernt liegen. Ausgefranste Umrisse erhöhen sie; vergleichen Sie daher Ergebnisse gleicher Grenzdichte. ASA ist der Anteil der Pixel, die richtig sind, wenn jedes Segment seiner überwiegenden Referenzfläche zugeordnet wird. Die Untersegmentierungsfehler wachsen, je mehr die Segmente über Referenzgrenzen hinausragen.</translation>
  </message>
  <message>
   <location filename="../core/accuracy/segments/report.py" />
   <source>Boundary recall against tolerance</source>
   <translation>Grenztrefferquote nach Toleranz</translation>
  </message>
  <message>
   <location filename="../core/accuracy/segments/report.py" />
   <source>Tolerance (m)</source>
   <translation>Toleranz (m)</translation>
  </message>
  <message>
   <location filename="../core/accuracy/segments/report.py" />
   <source>An object counts as found, or as correct, if the other layer covers at least half of it. IoU by object is the mean over the reference objects, each with the object that fits it best.</source>
   <translation>Ein Objekt gilt als gefunden bzw. als korrekt, wenn der andere Layer es mindestens zur Hälfte abdeckt. IoU nach Objekten ist das Mittel über die Referenzobjekte, jeweils mit dem am besten passenden Objekt.</translation>
  </message>
  <message>
   <location filename="../core/accuracy/sweep/report.py" />
   <source>It is circled in the plots. The balanced error adds up the reference that is missed, the ground that the outlines' buffer covers and, with a reference of polygons, the under-segmentation. It can exceed 100 %.</source>
   <translation>Sie ist in den Diagrammen eingekreist. Der Gesamtfehler ist die Summe aus der fehlenden Referenz, der vom Puffer der Umrisse bedeckten Fläche und, bei einer Referenz aus Polygonen, der Untersegmentierung. Er kann 100 % übersteigen.</translation>
  </message>
  <message>
   <location filename="../core/accuracy/sweep/report.py" />
   <source>Small and ragged superpixels omit less, but partly by chance.</source>
   <translation>Kleine und ausgefranste Superpixel lassen weniger aus, aber zum Teil durch Zufall.</translation>
  </message>
  <message>
   <location filename="../core/accuracy/sweep/report.py" />
   <source>All settings</source>
   <translation>Alle Einstellungen</translation>
  </message>
  <message>
   <location filename="../core/accuracy/sweep/report.py" />
   <source>Size (pixels)</source>
   <translation>Größe (Pixel)</translation>
  </message>
  <message>
   <location filename="../core/accuracy/sweep/report.py" />
   <source>Size (m)</source>
   <translation>Größe (m)</translation>
  </message>
  <message>
   <location filename="../core/accuracy/sweep/report.py" />
   <source>compactness {value:g}</source>
   <translation>Kompaktheit {value:g}</translation>
  </message>
  <message>
   <location filename="../core/accuracy/sweep/report.py" />
   <source>Size {size:g} pixels</source>
   <translation>Größe {size:g} Pixel</translation>
  </message>
  <message>
   <location filename="../core/accuracy/sweep/report.py" />
   <source>Size {size:g} m</source>
   <translation>Größe {size:g} m</translation>
  </message>
  <message>
   <location filename="../core/accuracy/sweep/report.py" />
   <source>{size:.0f} superpixels</source>
   <translation>{size:.0f} Superpixel</translation>
  </message>
  <message>
   <location filename="../core/accuracy/sweep/report.py" />
   <source>{size}, {method}: balanced error {error:.1f} %, omission {omission:.1f} %.</source>
   <translation>{size}, {method}: Gesamtfehler {error:.1f} %, Auslassung {omission:.1f} %.</translation>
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
   <source>Separating roofs from trees</source>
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
   <source>No buildings were found.</source>
   <translation>Es wurden keine Gebäude gefunden.</translation>
  </message>
  <message>
   <location filename="../core/buildings/detection.py" />
   <source>The image does not show the walls of the surface model, so it is hardly used. Check that the two lie on top of each other, and are of the same years.</source>
   <translation>Das Bild zeigt die Wände des Oberflächenmodells nicht und wird daher kaum verwendet. Prüfen Sie, ob beide übereinanderliegen und aus denselben Jahren stammen.</translation>
  </message>
  <message>
   <location filename="../core/buildings/detection.py" />
   <source>The image shows no walls where the surface model seems to have roofs. That is usual on rock and water. If there are buildings, check that the two lie on top of each other.</source>
   <translation>Das Bild zeigt keine Wände, wo das Oberflächenmodell Dächer zu haben scheint. Auf Fels und Wasser ist das üblich. Falls es Gebäude gibt, prüfen Sie, ob beide übereinanderliegen.</translation>
  </message>
  <message>
   <location filename="../core/buildings/detection.py" />
   <source>The outlines follow the walls in the surface model.</source>
   <translation>Die Umrisse folgen den Wänden im Oberflächenmodell.</translation>
  </message>
  <message>
   <location filename="../core/buildings/detection.py" />
   <source>The surface model has soft walls, so the outlines follow the image.</source>
   <translation>Die Wände im Oberflächenmodell sind unscharf, daher folgen die Umrisse dem Bild.</translation>
  </message>
  <message>
   <location filename="../core/buildings/detection.py" />
   <source>The surface model has soft walls. Without an image, outlines will be coarse and some roofs may be missed. Choose an image if you have one.</source>
   <translation>Die Wände im Oberflächenmodell sind unscharf. Ohne Bild werden die Umrisse grob, und manche Dächer können fehlen. Wählen Sie ein Bild, wenn Sie eines haben.</translation>
  </message>
  <message>
   <location filename="../core/buildings/detection.py" />
   <source>All candidates ({count}) were rejected because their confidence is low or they lie in voids of the surface model. The output 'Rough mask' shows them.</source>
   <translation>Alle Kandidaten ({count}) wurden verworfen, weil sie zu unsicher sind oder in Lücken des Oberflächenmodells liegen. Die Ausgabe „Grobe Maske“ zeigt sie.</translation>
  </message>
  <message>
   <location filename="../core/buildings/detection.py" />
   <source>All candidates ({count}) are smaller than {area:g} m². Lower the smallest building, or check the pixel size.</source>
   <translation>Alle Kandidaten ({count}) sind kleiner als {area:g} m². Verringern Sie das kleinste Gebäude oder prüfen Sie die Pixelgröße.</translation>
  </message>
  <message>
   <location filename="../core/buildings/detection.py" />
   <source>All candidates were removed as too narrow or too unlikely to be roofs. The output 'Rough mask' shows them.</source>
   <translation>Alle Kandidaten entfielen, weil sie zu schmal oder wahrscheinlich keine Dächer sind. Die Ausgabe „Grobe Maske“ zeigt sie.</translation>
  </message>
  <message>
   <location filename="../core/buildings/detection.py" />
   <source>All that stands above the ground was taken for trees, rock or heaps. If there are buildings, check the order of the bands, the unit of the heights and any thresholds that you set, or raise the highest roughness.</source>
   <translation>Alles, was über den Boden ragt, wurde für Bäume, Fels oder Halden gehalten. Falls es Gebäude gibt, prüfen Sie die Reihenfolge der Kanäle, die Einheit der Höhen und selbst gesetzte Schwellen, oder erhöhen Sie die höchste Rauigkeit.</translation>
  </message>
  <message>
   <location filename="../core/buildings/detection.py" />
   <source>Nothing stands {height:g} m above the ground. Check that the surface model is not a terrain model, and the unit of its heights, or lower the lowest building.</source>
   <translation>Nichts ragt {height:g} m über den Boden. Prüfen Sie, ob das Oberflächenmodell kein Geländemodell ist, und die Einheit seiner Höhen, oder verringern Sie das niedrigste Gebäude.</translation>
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
   <location filename="../core/buildings/site.py" />
   <source>Pixels of {size:.3g} m are too coarse for small buildings and exact outlines. Use an image and heights of 1 m or finer.</source>
   <translation>Pixel von {size:.3g} m sind zu grob für kleine Gebäude und genaue Umrisse. Verwenden Sie ein Bild und Höhen mit 1 m Auflösung oder feiner.</translation>
  </message>
  <message>
   <location filename="../core/buildings/site.py" />
   <source>On open ground, the surface model lies at {offset:+.1f} m from '{name}'. The terrain is shifted to meet it. Check the datum of both.</source>
   <translation>Auf offenem Boden weicht das Oberflächenmodell um {offset:+.1f} m von „{name}“ ab. Das Gelände wird entsprechend verschoben. Prüfen Sie den Höhenbezug beider.</translation>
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
   <location filename="../core/classes/classifying.py" />
   <source>All usable examples in '{name}' have the class '{value}'. Add examples of at least one more class on the image, such as 'other' for all the rest.</source>
   <translation>Alle nutzbaren Beispiele in „{name}“ haben die Klasse „{value}“. Fügen Sie im Bild Beispiele mindestens einer weiteren Klasse hinzu, etwa „Sonstiges“ für den Rest.</translation>
  </message>
  <message>
   <location filename="../core/classes/classifying.py" />
   <source>The examples in '{name}' have {count} classes; the limit is {limit}. Choose the field that holds the classes, not an id or a measurement.</source>
   <translation>Die Beispiele in „{name}“ haben {count} Klassen; die Grenze ist {limit}. Wählen Sie das Feld mit den Klassen, keine ID und keinen Messwert.</translation>
  </message>
  <message>
   <location filename="../core/classes/classifying.py" />
   <source>Placing the examples</source>
   <translation>Beispiele werden zugeordnet</translation>
  </message>
  <message>
   <location filename="../core/classes/classifying.py" />
   <source>Learning from the examples</source>
   <translation>Aus den Beispielen wird gelernt</translation>
  </message>
  <message>
   <location filename="../core/classes/classifying.py" />
   <source>Classifying</source>
   <translation>Klassifizieren</translation>
  </message>
  <message>
   <location filename="../core/classes/classifying.py" />
   <source>Checking the accuracy</source>
   <translation>Genauigkeit wird geprüft</translation>
  </message>
  <message>
   <location filename="../core/classes/classifying.py" />
   <source>The overall accuracy is only {share:.0f} %. Add examples all over the image, or join the classes that the report shows as confused.</source>
   <translation>Die Gesamtgenauigkeit beträgt nur {share:.0f} %. Fügen Sie Beispiele im ganzen Bild hinzu, oder fassen Sie die Klassen zusammen, die der Bericht als verwechselt zeigt.</translation>
  </message>
  <message>
   <location filename="../core/classes/classifying.py" />
   <source>At least {share:.0f} % of the image has no height, and is taken as flat. Give examples there too, or fill the surface model first.</source>
   <translation>Mindestens {share:.0f} % des Bildes haben keine Höhe und gelten als flach. Geben Sie auch dort Beispiele an, oder füllen Sie zuerst das Oberflächenmodell.</translation>
  </message>
  <message>
   <location filename="../core/classes/classifying.py" />
   <source>{count} of the {total} points or polygons in '{name}' lie off the image or on no segment, and are not used.</source>
   <translation>{count} der {total} Punkte oder Polygone in „{name}“ liegen außerhalb des Bildes oder auf keinem Segment und werden nicht verwendet.</translation>
  </message>
  <message>
   <location filename="../core/classes/classifying.py" />
   <source>These classes have no example on the image, and are not mapped: {names}.</source>
   <translation>Diese Klassen haben kein Beispiel im Bild und werden nicht kartiert: {names}.</translation>
  </message>
  <message>
   <location filename="../core/classes/classifying.py" />
   <source>{count} segments hold examples of several classes, and count for each. Move those examples away from boundaries, or use smaller segments.</source>
   <translation>{count} Segmente enthalten Beispiele mehrerer Klassen und zählen für jede. Rücken Sie diese Beispiele von den Grenzen ab, oder verwenden Sie kleinere Segmente.</translation>
  </message>
  <message>
   <location filename="../core/classes/classifying.py" />
   <source>These classes have examples in very few segments, and will often be missed: {names}. Aim for 20 to 30 of each, all over the image.</source>
   <translation>Diese Klassen haben in sehr wenigen Segmenten Beispiele und werden oft übersehen: {names}. Ratsam sind je 20 bis 30 im ganzen Bild.</translation>
  </message>
  <message>
   <location filename="../core/classes/classifying.py" />
   <source>These classes of '{name}' have no examples, and count as errors: {names}.</source>
   <translation>Diese Klassen von „{name}“ haben keine Beispiele und zählen als Fehler: {names}.</translation>
  </message>
  <message>
   <location filename="../core/classes/classifying.py" />
   <source>{share:.0f} % of '{name}' lies in segments that are examples too, so the accuracy is overstated. Validate in other places.</source>
   <translation>{share:.0f} % von „{name}“ liegen in Segmenten, die auch Beispiele sind; die Genauigkeit ist daher zu hoch. Validieren Sie an anderen Stellen.</translation>
  </message>
  <message>
   <location filename="../core/classes/clustering.py" />
   <source>Clustering</source>
   <translation>Cluster werden gebildet</translation>
  </message>
  <message>
   <location filename="../core/classes/clustering.py" />
   <source>The types blend into each other, so their borders are rather arbitrary. Try fewer types, larger segments or another distance.</source>
   <translation>Die Typen gehen ineinander über, daher sind ihre Grenzen recht willkürlich. Versuchen Sie weniger Typen, größere Segmente oder eine andere Distanz.</translation>
  </message>
  <message>
   <location filename="../core/classes/clustering.py" />
   <source>Type {number}</source>
   <translation>Typ {number}</translation>
  </message>
  <message>
   <location filename="../core/classes/clustering.py" />
   <source>shares</source>
   <translation>Anteile</translation>
  </message>
  <message>
   <location filename="../core/classes/clustering.py" />
   <source>All segments are alike, or there is only one, so they cannot be grouped. Use smaller segments, other bands or another distance.</source>
   <translation>Alle Segmente sind gleich, oder es gibt nur eines; sie lassen sich nicht gruppieren. Verwenden Sie kleinere Segmente, andere Kanäle oder eine andere Distanz.</translation>
  </message>
  <message>
   <location filename="../core/classes/clustering.py" />
   <source>Only {count} types were found, as many segments have equal values.</source>
   <translation>Es wurden nur {count} Typen gefunden, da viele Segmente gleiche Werte haben.</translation>
  </message>
  <message>
   <location filename="../core/classes/describing.py" />
   <source>A percentile is out of range. Enter numbers from 0 to 100.</source>
   <translation>Ein Perzentil liegt außerhalb des Bereichs. Geben Sie Zahlen von 0 bis 100 ein.</translation>
  </message>
  <message>
   <location filename="../core/classes/describing.py" />
   <source>Number of pixels</source>
   <translation>Anzahl der Pixel</translation>
  </message>
  <message>
   <location filename="../core/classes/describing.py" />
   <source>Perimeter (m)</source>
   <translation>Umfang (m)</translation>
  </message>
  <message>
   <location filename="../core/classes/describing.py" />
   <source>Elongation</source>
   <translation>Streckung</translation>
  </message>
  <message>
   <location filename="../core/classes/describing.py" />
   <source>Missing share of {band}</source>
   <translation>Fehlender Anteil von {band}</translation>
  </message>
  <message>
   <location filename="../core/classes/describing.py" />
   <source>Minimum of {band}</source>
   <translation>Minimum von {band}</translation>
  </message>
  <message>
   <location filename="../core/classes/describing.py" />
   <source>Maximum of {band}</source>
   <translation>Maximum von {band}</translation>
  </message>
  <message>
   <location filename="../core/classes/describing.py" />
   <source>Sum of {band}</source>
   <translation>Summe von {band}</translation>
  </message>
  <message>
   <location filename="../core/classes/describing.py" />
   <source>Percentile {rank} of {band}</source>
   <translation>Perzentil {rank} von {band}</translation>
  </message>
  <message>
   <location filename="../core/classes/describing.py" />
   <source>Texture of {band}</source>
   <translation>Textur von {band}</translation>
  </message>
  <message>
   <location filename="../core/classes/describing.py" />
   <source>Surroundings in {band}</source>
   <translation>Umgebung in {band}</translation>
  </message>
  <message>
   <location filename="../core/classes/describing.py" />
   <source>Commonest class</source>
   <translation>Häufigste Klasse</translation>
  </message>
  <message>
   <location filename="../core/classes/describing.py" />
   <source>Share of the commonest class</source>
   <translation>Anteil der häufigsten Klasse</translation>
  </message>
  <message>
   <location filename="../core/classes/describing.py" />
   <source>Share of {name} ({code})</source>
   <translation>Anteil von {name} ({code})</translation>
  </message>
  <message>
   <location filename="../core/classes/describing.py" />
   <source>The raster does not hold classes, which are at most {limit} whole numbers. Treat its values as measurements, or choose another band.</source>
   <translation>Das Raster enthält keine Klassen, also höchstens {limit} ganze Zahlen. Behandeln Sie seine Werte als Messwerte, oder wählen Sie einen anderen Kanal.</translation>
  </message>
  <message>
   <location filename="../core/classes/describing.py" />
   <source>NDVI needs a red and a near-infrared band. Choose both, among those in use.</source>
   <translation>Der NDVI braucht einen roten und einen Nahinfrarot-Kanal. Wählen Sie beide unter den verwendeten.</translation>
  </message>
  <message>
   <location filename="../core/classes/describing.py" />
   <source>No NDVI: the red or the near-infrared band is not known.</source>
   <translation>Kein NDVI: Der rote oder der Nahinfrarot-Kanal ist nicht bekannt.</translation>
  </message>
  <message>
   <location filename="../core/classes/describing.py" />
   <source>NDVI is from band {nir} as near infrared and band {red} as red.</source>
   <translation>Der NDVI stammt aus Kanal {nir} als nahem Infrarot und Kanal {red} als Rot.</translation>
  </message>
  <message>
   <location filename="../core/classes/describing.py" />
   <source>That is a guess. To confirm or correct it, choose both bands.</source>
   <translation>Das ist eine Vermutung. Wählen Sie beide Kanäle, um sie zu bestätigen oder zu korrigieren.</translation>
  </message>
  <message>
   <location filename="../core/classes/features.py" />
   <source>band {number}</source>
   <translation>Kanal {number}</translation>
  </message>
  <message>
   <location filename="../core/classes/features.py" />
   <source>Share of the brightness</source>
   <translation>Anteil an der Helligkeit</translation>
  </message>
  <message>
   <location filename="../core/classes/features.py" />
   <source>Standard deviation</source>
   <translation>Standardabweichung</translation>
  </message>
  <message>
   <location filename="../core/classes/features.py" />
   <source>Surroundings, {reach}</source>
   <translation>Umgebung, {reach}</translation>
  </message>
  <message>
   <location filename="../core/classes/features.py" />
   <source>Similar surroundings, {reach}</source>
   <translation>Ähnliche Umgebung, {reach}</translation>
  </message>
  <message>
   <location filename="../core/classes/features.py" />
   <source>Contrast to the surroundings, {reach}</source>
   <translation>Kontrast zur Umgebung, {reach}</translation>
  </message>
  <message>
   <location filename="../core/classes/features.py" />
   <source>Height</source>
   <translation>Höhe</translation>
  </message>
  <message>
   <location filename="../core/classes/features.py" />
   <source>Above the lowest ground, {reach}</source>
   <translation>Über dem tiefsten Boden, {reach}</translation>
  </message>
  <message>
   <location filename="../core/classes/reports.py" />
   <source>Area with a confidence below 0.5</source>
   <translation>Fläche mit einer Konfidenz unter 0,5</translation>
  </message>
  <message>
   <location filename="../core/classes/reports.py" />
   <source>Raster value</source>
   <translation>Rasterwert</translation>
  </message>
  <message>
   <location filename="../core/classes/reports.py" />
   <source>Example segments</source>
   <translation>Beispielsegmente</translation>
  </message>
  <message>
   <location filename="../core/classes/reports.py" />
   <source>Classification</source>
   <translation>Klassifikation</translation>
  </message>
  <message>
   <location filename="../core/classes/reports.py" />
   <source>Mean confidence</source>
   <translation>Mittlere Konfidenz</translation>
  </message>
  <message>
   <location filename="../core/classes/reports.py" />
   <source>To improve the map, add examples at the doubtful places and wherever you see a wrong class, and run the tool again.</source>
   <translation>Um die Karte zu verbessern, fügen Sie an den unsicheren Stellen und bei falschen Klassen Beispiele hinzu, und führen Sie das Werkzeug erneut aus.</translation>
  </message>
  <message>
   <location filename="../core/classes/reports.py" />
   <source>Settings</source>
   <translation>Einstellungen</translation>
  </message>
  <message>
   <location filename="../core/classes/reports.py" />
   <source>Types</source>
   <translation>Typen</translation>
  </message>
  <message>
   <location filename="../core/classes/reports.py" />
   <source>Types of segments</source>
   <translation>Typen von Segmenten</translation>
  </message>
  <message>
   <location filename="../core/classes/reports.py" />
   <source>Profiles</source>
   <translation>Profile</translation>
  </message>
  <message>
   <location filename="../core/classes/reports.py" />
   <source>The silhouette is near 1 if segments lie much nearer to their own type's centre than to the next, and near 0 if the types blend.</source>
   <translation>Die Silhouette liegt nahe 1, wenn Segmente dem Zentrum ihres Typs viel näher sind als dem nächsten, und nahe 0, wenn die Typen ineinander übergehen.</translation>
  </message>
  <message>
   <location filename="../core/classes/reports.py" />
   <source>Each type's mean, and the range of the middle half of its segments.</source>
   <translation>Der Mittelwert jedes Typs und die Spanne der mittleren Hälfte seiner Segmente.</translation>
  </message>
  <message>
   <location filename="../core/classes/reports.py" />
   <source>Name</source>
   <translation>Name</translation>
  </message>
  <message>
   <location filename="../core/classes/reports.py" />
   <source>Compared on</source>
   <translation>Verglichen anhand</translation>
  </message>
  <message>
   <location filename="../core/classes/reports.py" />
   <source>From the validation layer. A point counts once, and a polygon once for each pixel.</source>
   <translation>Aus dem Validierungslayer. Ein Punkt zählt einmal, ein Polygon einmal je Pixel.</translation>
  </message>
  <message>
   <location filename="../core/classes/reports.py" />
   <source>Spatial cross-validation: each class's examples were divided into up to five groups by location, and each group was classified from the others. The counts are segments. The figures estimate the accuracy away from the examples, on equally clear ground.</source>
   <translation>Räumliche Kreuzvalidierung: Die Beispiele jeder Klasse wurden nach ihrer Lage in bis zu fünf Gruppen geteilt, und jede Gruppe wurde anhand der anderen klassifiziert. Gezählt werden Segmente. Die Zahlen schätzen die Genauigkeit abseits der Beispiele, auf ebenso eindeutigen Flächen.</translation>
  </message>
  <message>
   <location filename="../core/classes/reports.py" />
   <source>Not checked, as they have too few examples: {names}.</source>
   <translation>Nicht geprüft, da sie zu wenige Beispiele haben: {names}.</translation>
  </message>
  <message>
   <location filename="../core/classes/reports.py" />
   <source>True class ↓ Mapped as →</source>
   <translation>Wahre Klasse ↓ Kartiert als →</translation>
  </message>
  <message>
   <location filename="../core/classes/reports.py" />
   <source>Producer's accuracy</source>
   <translation>Produzentengenauigkeit</translation>
  </message>
  <message>
   <location filename="../core/classes/reports.py" />
   <source>User's accuracy</source>
   <translation>Nutzergenauigkeit</translation>
  </message>
  <message>
   <location filename="../core/classes/reports.py" />
   <source>Feature importance</source>
   <translation>Wichtigkeit der Merkmale</translation>
  </message>
  <message>
   <location filename="../core/classes/reports.py" />
   <source>Each value is a share of the trees' total decrease in impurity.</source>
   <translation>Jeder Wert ist ein Anteil an der gesamten Abnahme der Unreinheit in den Bäumen.</translation>
  </message>
  <message>
   <location filename="../core/classes/reports.py" />
   <source>Strongest features</source>
   <translation>Stärkste Merkmale</translation>
  </message>
  <message>
   <location filename="../core/classes/reports.py" />
   <source>By band</source>
   <translation>Nach Kanal</translation>
  </message>
  <message>
   <location filename="../core/classes/reports.py" />
   <source>Map</source>
   <translation>Karte</translation>
  </message>
  <message>
   <location filename="../core/classes/reports.py" />
   <source>Area (ha)</source>
   <translation>Fläche (ha)</translation>
  </message>
  <message>
   <location filename="../core/classes/reports.py" />
   <source>Share</source>
   <translation>Anteil</translation>
  </message>
  <message>
   <location filename="../core/classes/segmenting.py" />
   <source>Made {count} segments.</source>
   <translation>{count} Segmente wurden erzeugt.</translation>
  </message>
  <message>
   <location filename="../core/digitizing/imagery.py" />
   <source>Cannot read '{name}' at this zoom: {reason}. Zoom in.</source>
   <translation>„{name}“ kann bei diesem Zoom nicht gelesen werden: {reason}. Zoomen Sie hinein.</translation>
  </message>
  <message>
   <location filename="../core/digitizing/imagery.py" />
   <source>'{name}' sent no picture of this view. Check the connection, or zoom out.</source>
   <translation>„{name}“ hat kein Bild dieser Ansicht geliefert. Prüfen Sie die Verbindung oder zoomen Sie heraus.</translation>
  </message>
  <message>
   <location filename="../core/digitizing/view_hierarchy.py" />
   <source>{reason} Heights are not used here.</source>
   <translation>{reason} Höhen werden hier nicht verwendet.</translation>
  </message>
  <message>
   <location filename="../core/engine/clustering.py" />
   <source>{passes} of at most {limit} iterations. Mean movement of the centres, in per cent of the spacing: {movements}.</source>
   <translation>{passes} von höchstens {limit} Iterationen. Mittlere Bewegung der Zentren, in Prozent ihres Abstands: {movements}.</translation>
  </message>
  <message>
   <location filename="../core/engine/distance_features.py" />
   <source>{bands} bands do not make {variables} series of equal length with at least two dates each. Check the bands and the variables per date.</source>
   <translation>{bands} Kanäle ergeben keine {variables} gleich langen Reihen mit je mindestens zwei Zeitpunkten. Prüfen Sie die Kanäle und die Variablen je Zeitpunkt.</translation>
  </message>
  <message>
   <location filename="../core/engine/distance_features.py" />
   <source>The distance '{distance}' compares several bands, but only one is in use. For a map of classes, run 'Land-cover composition' first; otherwise choose Euclidean.</source>
   <translation>Die Distanz „{distance}“ vergleicht mehrere Kanäle, es wird aber nur einer verwendet. Führen Sie bei einer Klassenkarte zuerst „Zusammensetzung der Landbedeckung“ aus; wählen Sie andernfalls „Euklidisch“.</translation>
  </message>
  <message>
   <location filename="../core/engine/distance_features.py" />
   <source>These bands vary far more than the others, as if in other units, and will decide alone: {bands}. Leave them out, or choose Euclidean.</source>
   <translation>Diese Kanäle streuen weit stärker als die anderen, wie bei anderen Einheiten, und werden allein entscheiden: {bands}. Lassen Sie sie weg, oder wählen Sie Euklidisch.</translation>
  </message>
  <message>
   <location filename="../core/engine/distance_features.py" />
   <source>This band scaling does not suit the distance '{distance}'. Set 'Band scaling' to automatic.</source>
   <translation>Diese Kanalskalierung passt nicht zur Distanz „{distance}“. Stellen Sie „Kanalskalierung“ auf „Automatisch“.</translation>
  </message>
  <message>
   <location filename="../core/engine/distance_features.py" />
   <source>the raster's own values</source>
   <translation>Originalwerte des Rasters</translation>
  </message>
  <message>
   <location filename="../core/engine/distance_features.py" />
   <source>The distance '{distance}' fails on this raster's pixels, or gives a negative or undefined value. Check it for zeros and for {bands} bands.</source>
   <translation>Die Distanz „{distance}“ schlägt bei den Pixeln dieses Rasters fehl oder liefert einen negativen oder undefinierten Wert. Prüfen Sie, ob sie mit Nullen und mit {bands} Kanälen zurechtkommt.</translation>
  </message>
  <message>
   <location filename="../core/engine/distance_features.py" />
   <source>standardised values</source>
   <translation>standardisierte Werte</translation>
  </message>
  <message>
   <location filename="../core/engine/distance_features.py" />
   <source>The distance '{distance}' needs values of 0 or more, but the raster goes down to {lowest:.4g}. If that marks missing data, set it as nodata in the layer's properties; otherwise choose Euclidean, Manhattan or dynamic time warping.</source>
   <translation>Die Distanz „{distance}“ braucht Werte ab 0, das Raster reicht aber bis {lowest:.4g} hinunter. Falls dieser Wert fehlende Daten kennzeichnet, legen Sie ihn in den Layereigenschaften als Leerwert fest; wählen Sie andernfalls „Euklidisch“, „Manhattan“ oder „Dynamic Time Warping“.</translation>
  </message>
  <message>
   <location filename="../core/engine/distance_features.py" />
   <source>The bands do not sum to one, so each pixel is divided by its sum.</source>
   <translation>Die Kanäle ergeben zusammen nicht eins, daher wird jedes Pixel durch seine Summe geteilt.</translation>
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
   <source>These bands vary far more than the others, as if in other units: {bands}. So that they do not decide alone, all bands are standardised.</source>
   <translation>Diese Kanäle streuen weit stärker als die anderen, wie bei anderen Einheiten: {bands}. Damit sie nicht allein entscheiden, werden alle Kanäle standardisiert.</translation>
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
   <location filename="../core/engine/seeds.py" />
   <source>Cannot make {count:g} superpixels from {pixels} valid pixels. Ask for a number from 1 to {pixels}.</source>
   <translation>Aus {pixels} gültigen Pixeln lassen sich keine {count:g} Superpixel bilden. Geben Sie eine Anzahl von 1 bis {pixels} an.</translation>
  </message>
  <message>
   <location filename="../core/engine/seeds.py" />
   <source>That would make about {count} superpixels; the limit is {limit}. Choose a larger size or a smaller area. For the superpixels of a whole country, use geoslic.mosaic.superpixels in Python.</source>
   <translation>Das ergäbe etwa {count} Superpixel; erlaubt sind höchstens {limit}. Erhöhen Sie die Größe, oder wählen Sie ein kleineres Gebiet. Für die Superpixel eines ganzen Landes verwenden Sie geoslic.mosaic.superpixels in Python.</translation>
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
   <source>At {size:.3g} pixels ({metres:.0f} m), the superpixels are larger than most things in this image, and will mix them. Try a size of {better} pixels.</source>
   <translation>Mit {size:.3g} Pixeln ({metres:.0f} m) sind die Superpixel größer als die meisten Dinge in diesem Bild und werden sie vermischen. Versuchen Sie eine Größe von {better} Pixeln.</translation>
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
   <source>The format does not allow '{table}' as a layer's name. Choose another.</source>
   <translation>Das Format erlaubt „{table}“ nicht als Layernamen. Wählen Sie einen anderen.</translation>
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
   <location filename="../core/files/escaping.py" />
   <source>KML cannot hold {characters}, which is in the text {text}. Remove it from the input, or choose another format, such as GeoPackage.</source>
   <translation>KML kann {characters} nicht speichern, das im Text {text} vorkommt. Entfernen Sie es aus der Eingabe, oder wählen Sie ein anderes Format, etwa GeoPackage.</translation>
  </message>
  <message>
   <location filename="../core/files/failures.py" />
   <source>It or its folder is write-protected. Choose another place.</source>
   <translation>Die Datei oder ihr Ordner ist schreibgeschützt. Wählen Sie einen anderen Ort.</translation>
  </message>
  <message>
   <location filename="../core/files/failures.py" />
   <source>A part of its path is a file, not a folder. Choose another.</source>
   <translation>Ein Teil des Pfads ist eine Datei und kein Ordner. Wählen Sie einen anderen.</translation>
  </message>
  <message>
   <location filename="../core/files/failures.py" />
   <source>That path is too long or not valid. Choose another.</source>
   <translation>Dieser Pfad ist zu lang oder ungültig. Wählen Sie einen anderen.</translation>
  </message>
  <message>
   <location filename="../core/files/failures.py" />
   <source>The disk has too little free space for it. Free some, or choose another disk.</source>
   <translation>Auf dem Datenträger ist dafür zu wenig Platz frei. Schaffen Sie Platz, oder wählen Sie einen anderen Datenträger.</translation>
  </message>
  <message>
   <location filename="../core/files/failures.py" />
   <source>Check that the disk is still connected and has free space, or choose another.</source>
   <translation>Prüfen Sie, ob der Datenträger noch verbunden ist und Platz frei hat, oder wählen Sie einen anderen.</translation>
  </message>
  <message>
   <location filename="../core/files/failures.py" />
   <source>Choose another format or another destination.</source>
   <translation>Wählen Sie ein anderes Format oder ein anderes Ziel.</translation>
  </message>
  <message>
   <location filename="../core/files/failures.py" />
   <source>Cannot write '{name}': {reason}. {remedy}</source>
   <translation>„{name}“ kann nicht geschrieben werden: {reason}. {remedy}</translation>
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
   <location filename="../core/files/places.py" />
   <source>'{name}' is being edited in the project, and would be replaced. End the editing, or choose another name.</source>
   <translation>„{name}“ wird im Projekt gerade bearbeitet und würde ersetzt. Beenden Sie die Bearbeitung, oder wählen Sie einen anderen Namen.</translation>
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
   <location filename="../core/geometry/straightening/straighten.py" />
   <source>{count} features keep their shape, since they would become invalid or overlap a neighbour. Check them for slivers, or lower the tolerance.</source>
   <translation>{count} Objekte behalten ihre Form, da sie sonst ungültig würden oder einen Nachbarn überlappten. Prüfen Sie sie auf Splitterflächen oder verringern Sie die Toleranz.</translation>
  </message>
  <message>
   <location filename="../core/labels/reading.py" />
   <source>'{name}' is not a label raster or mask. Choose a raster with one band of whole numbers.</source>
   <translation>„{name}“ ist weder ein Labelraster noch eine Maske. Wählen Sie ein Raster mit einem Kanal aus ganzen Zahlen.</translation>
  </message>
  <message>
   <location filename="../core/labels/segment_set.py" />
   <source>Nothing of '{name}' lies on valid pixels of the raster. Check that the two overlap and that each has the right CRS.</source>
   <translation>Nichts von „{name}“ liegt auf gültigen Pixeln des Rasters. Prüfen Sie, ob sich beide überlappen und das richtige KBS haben.</translation>
  </message>
  <message>
   <location filename="../core/labels/segment_set.py" />
   <source>{count} segments lie on no valid pixel, so their new fields are empty.</source>
   <translation>{count} Segmente liegen auf keinem gültigen Pixel, daher sind ihre neuen Felder leer.</translation>
  </message>
  <message>
   <location filename="../core/objects/edge_raster.py" />
   <source>'{name}' has the same value all over the image, so it shows no edges. Choose another edge raster, or none.</source>
   <translation>„{name}“ hat im ganzen Bild denselben Wert und zeigt daher keine Kanten. Wählen Sie ein anderes Kantenraster oder keines.</translation>
  </message>
  <message>
   <location filename="../core/objects/edge_raster.py" />
   <source>The edges in '{name}' are taken to be its low values.</source>
   <translation>Als Kanten in „{name}“ gelten die niedrigen Werte.</translation>
  </message>
  <message>
   <location filename="../core/objects/feature_tables.py" />
   <source>Reading the edge raster</source>
   <translation>Kantenraster wird gelesen</translation>
  </message>
  <message>
   <location filename="../core/objects/merging.py" />
   <source>Merging</source>
   <translation>Segmente werden verschmolzen</translation>
  </message>
  <message>
   <location filename="../core/objects/merging.py" />
   <source>The bands sum to one, as class shares do. For those, choose Jensen-Shannon under 'Distance measure'.</source>
   <translation>Die Kanäle ergeben zusammen eins, wie Klassenanteile. Wählen Sie dafür Jensen-Shannon unter „Distanzmaß“.</translation>
  </message>
  <message>
   <location filename="../core/objects/merging.py" />
   <source>Measuring the boundaries</source>
   <translation>Grenzen werden vermessen</translation>
  </message>
  <message>
   <location filename="../core/objects/merging.py" />
   <source>Under the distance '{distance}' only the means count, so a scale, a surface model or an edge raster cannot be used. Clear those, and set a threshold or a number of objects.</source>
   <translation>Bei der Distanz „{distance}“ zählen nur die Mittelwerte; Skala, Oberflächenmodell und Kantenraster sind daher nicht nutzbar. Leeren Sie diese, und geben Sie einen Schwellenwert oder eine Anzahl von Objekten an.</translation>
  </message>
  <message>
   <location filename="../core/objects/merging.py" />
   <source>The number of objects is estimated. Set it for more or fewer.</source>
   <translation>Die Anzahl der Objekte wird geschätzt. Geben Sie sie an, um mehr oder weniger zu erhalten.</translation>
  </message>
  <message>
   <location filename="../core/objects/merging.py" />
   <source>This size gives more than {limit} superpixels. Choose a larger size, or a part of the image.</source>
   <translation>Diese Größe ergibt mehr als {limit} Superpixel. Wählen Sie eine größere Größe oder einen Teil des Bildes.</translation>
  </message>
  <message>
   <location filename="../core/objects/merging.py" />
   <source>Estimated scale: {value:g}</source>
   <translation>Geschätzte Skala: {value:g}</translation>
  </message>
  <message>
   <location filename="../core/objects/merging.py" />
   <source>{segments} segments became {objects} objects.</source>
   <translation>Aus {segments} Segmenten wurden {objects} Objekte.</translation>
  </message>
  <message>
   <location filename="../core/objects/merging.py" />
   <source>One object covers {share:.0%} of the area. If it should be several, lower the scale or the threshold.</source>
   <translation>Ein Objekt bedeckt {share:.0%} der Fläche. Falls es mehrere sein sollten, senken Sie die Skala oder den Schwellenwert.</translation>
  </message>
  <message>
   <location filename="../core/objects/merging.py" />
   <source>One object covers {share:.0%} of the area. If it should be several, set a larger number of objects.</source>
   <translation>Ein Objekt bedeckt {share:.0%} der Fläche. Sollten es mehrere sein, geben Sie eine größere Anzahl von Objekten an.</translation>
  </message>
  <message>
   <location filename="../core/objects/merging.py" />
   <source>There are {found} objects, not {count}. Segments are never split, only neighbours are joined, and the minimum area comes first.</source>
   <translation>Es sind {found} Objekte statt {count}. Segmente werden nie geteilt, nur Nachbarn werden verschmolzen, und die Mindestfläche hat Vorrang.</translation>
  </message>
  <message>
   <location filename="../core/objects/ranked_outlines.py" />
   <source>Ranking the outlines</source>
   <translation>Umrisse werden bewertet</translation>
  </message>
  <message>
   <location filename="../core/objects/ranked_outlines.py" />
   <source>Tracing the outlines</source>
   <translation>Umrisse werden nachgezeichnet</translation>
  </message>
  <message>
   <location filename="../core/objects/ranked_outlines.py" />
   <source>Writing the lines</source>
   <translation>Linien werden geschrieben</translation>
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
   <location filename="../core/objects/superpixels.py" />
   <source>To save memory on so large an image, the superpixels are {used} pixels wide, not {best}. If small objects are missed, set the size, or take a part at a time.</source>
   <translation>Um bei einem so großen Bild Speicher zu sparen, sind die Superpixel {used} statt {best} Pixel breit. Falls kleine Objekte fehlen, geben Sie die Größe an, oder bearbeiten Sie das Bild in Teilen.</translation>
  </message>
  <message>
   <location filename="../core/objects/superpixels.py" />
   <source>Estimated size: {value} pixels</source>
   <translation>Geschätzte Größe: {value} Pixel</translation>
  </message>
  <message>
   <location filename="../core/objects/superpixels.py" />
   <source>Finding walls</source>
   <translation>Wände werden gesucht</translation>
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
   <location filename="../core/raster/band_roles.py" />
   <source>'{name}' has no band {number} to be its {role} band. Choose a band from 1 to {count}, or another sensor.</source>
   <translation>„{name}“ hat keinen Kanal {number}, der als Kanal für {role} dienen könnte. Wählen Sie einen Kanal von 1 bis {count} oder einen anderen Sensor.</translation>
  </message>
  <message>
   <location filename="../core/raster/band_roles.py" />
   <source>Band {number} is given two roles. Choose another band for one of them.</source>
   <translation>Kanal {number} ist doppelt zugeordnet. Wählen Sie für eine der beiden Zuordnungen einen anderen Kanal.</translation>
  </message>
  <message>
   <location filename="../core/raster/band_roles.py" />
   <source>The near-infrared band needs a red band to go with it. Choose one.</source>
   <translation>Zum Nahinfrarot-Kanal wird auch ein roter Kanal benötigt. Wählen Sie einen.</translation>
  </message>
  <message>
   <location filename="../core/raster/band_roles.py" />
   <source>red</source>
   <translation>Rot</translation>
  </message>
  <message>
   <location filename="../core/raster/band_roles.py" />
   <source>green</source>
   <translation>Grün</translation>
  </message>
  <message>
   <location filename="../core/raster/band_roles.py" />
   <source>blue</source>
   <translation>Blau</translation>
  </message>
  <message>
   <location filename="../core/raster/band_roles.py" />
   <source>near-infrared</source>
   <translation>Nahinfrarot</translation>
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
   <source>The heights of '{name}' vary too steeply to be metres. If they are decimetres or centimetres, set '{parameter}'.</source>
   <translation>Die Höhen von „{name}“ ändern sich zu steil für Meter. Sind es Dezimeter oder Zentimeter, stellen Sie „{parameter}“ ein.</translation>
  </message>
  <message>
   <location filename="../core/raster/heights.py" />
   <source>The CRS of '{name}' is in feet, but its heights are taken as metres. If they are feet, set '{parameter}'.</source>
   <translation>Das KBS von „{name}“ ist in Fuß, die Höhen werden aber als Meter gewertet. Falls es Fuß sind, stellen Sie das unter „{parameter}“ ein.</translation>
  </message>
  <message>
   <location filename="../core/raster/images.py" />
   <source>Band {number} of '{name}' is tagged as alpha, but looks like measurements, such as near infrared. It is treated as a band.</source>
   <translation>Kanal {number} von „{name}“ ist als Alpha gekennzeichnet, sieht aber nach Messwerten aus, etwa nahem Infrarot. Er wird als Kanal behandelt.</translation>
  </message>
  <message>
   <location filename="../core/raster/images.py" />
   <source>'{name}' lists these bands as bad, so they are skipped: {bands}.</source>
   <translation>„{name}“ führt diese Kanäle als unbrauchbar; sie werden übersprungen: {bands}.</translation>
  </message>
  <message>
   <location filename="../core/raster/inspection.py" />
   <source>'{name}' seems to hold class codes, and differences between those mean nothing. Turn it into class shares with 'Land-cover composition' (geoslic:composition), and segment those.</source>
   <translation>„{name}“ scheint Klassencodes zu enthalten, und deren Differenzen bedeuten nichts. Wandeln Sie es mit „Zusammensetzung der Landbedeckung“ (geoslic:composition) in Klassenanteile um, und segmentieren Sie diese.</translation>
  </message>
  <message>
   <location filename="../core/raster/inspection.py" />
   <source>Gaps were bridged in about {share:.0f} % of the pixels of '{name}'.</source>
   <translation>In etwa {share:.0f} % der Pixel von „{name}“ wurden Lücken überbrückt.</translation>
  </message>
  <message>
   <location filename="../core/raster/inspection.py" />
   <source>About {share:.0f} % of the pixels of '{name}' are missing in only some bands, and are left out. If the bands are dates, switch on '{option}'. Or leave out the bands with most gaps: {bands}.</source>
   <translation>Etwa {share:.0f} % der Pixel von „{name}“ fehlen nur in einigen Kanälen und werden ausgelassen. Sind die Kanäle Zeitpunkte, schalten Sie „{option}“ ein. Oder lassen Sie die Kanäle mit den meisten Lücken weg: {bands}.</translation>
  </message>
  <message>
   <location filename="../core/raster/inspection.py" />
   <source>No collar was found in '{name}'.</source>
   <translation>In „{name}“ wurde kein Rand gefunden.</translation>
  </message>
  <message>
   <location filename="../core/raster/inspection.py" />
   <source>A collar of {share:.0f} % of '{name}' is left out.</source>
   <translation>Ein Rand von {share:.0f} % von „{name}“ wird ausgelassen.</translation>
  </message>
  <message>
   <location filename="../core/raster/inspection.py" />
   <source>{share:.0f} % of '{name}' is a black or white collar, which is treated as part of the image. If it is not, switch on '{option}'.</source>
   <translation>{share:.0f} % von „{name}“ sind ein schwarzer oder weißer Rand, der als Teil des Bildes behandelt wird. Ist er das nicht, schalten Sie „{option}“ ein.</translation>
  </message>
  <message>
   <location filename="../core/raster/inspection.py" />
   <source>About {share:.0f} % of the pixels of '{name}' have the nodata value in only some bands, and are left out. For the fringe of a collar, switch on '{collar}'; for gaps in dates, '{gaps}'; otherwise switch that nodata value off.</source>
   <translation>Etwa {share:.0f} % der Pixel von „{name}“ haben den Leerwert nur in einigen Kanälen und werden ausgelassen. Schalten Sie für den Saum eines Randes „{collar}“ ein, für Lücken in Zeitpunkten „{gaps}“; sonst schalten Sie diesen Leerwert ab.</translation>
  </message>
  <message>
   <location filename="../core/raster/inspection.py" />
   <source>These bands of '{name}' are empty: {bands}. Switch on '{option}', or leave those dates out of every variable.</source>
   <translation>Diese Kanäle von „{name}“ sind leer: {bands}. Schalten Sie „{option}“ ein, oder lassen Sie diese Zeitpunkte bei jeder Variablen weg.</translation>
  </message>
  <message>
   <location filename="../core/raster/inspection.py" />
   <source>These bands of '{name}' are empty, and are skipped: {bands}.</source>
   <translation>Diese Kanäle von „{name}“ sind leer und werden übersprungen: {bands}.</translation>
  </message>
  <message>
   <location filename="../core/raster/inspection.py" />
   <source>In '{name}', {value:.10g} lies far from all other values and is a well-known fill value. It is taken as nodata, with any pixels that resampling has mixed with it. If it is data, switch on '{option}'.</source>
   <translation>In '{name}' liegt {value:.10g} weit von allen anderen Werten entfernt und ist ein bekannter Füllwert. Er gilt als NoData, samt den Pixeln, die beim Resampling damit vermischt wurden. Wenn es ein Datenwert ist, schalten Sie '{option}' ein.</translation>
  </message>
  <message>
   <location filename="../core/raster/inspection.py" />
   <source>In '{name}', {value:.7g} stands apart from the other values, and is used as data. If it marks missing pixels, declare it as nodata: in QGIS, under Layer Properties &gt; Transparency.</source>
   <translation>In '{name}' hebt sich {value:.7g} von den anderen Werten ab und wird als Datenwert verwendet. Wenn es fehlende Pixel markiert, deklarieren Sie es als NoData: in QGIS unter Layereigenschaften &gt; Transparenz.</translation>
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
   <source>one of its files cannot be opened</source>
   <translation>eine seiner Dateien lässt sich nicht öffnen</translation>
  </message>
  <message>
   <location filename="../core/raster/reading.py" />
   <source>'{name}' has {width} × {height} pixels; the limit is {side} a side and {total} in all. Clip the raster or lower its resolution. For the superpixels of a whole country, use geoslic.mosaic.superpixels in Python.</source>
   <translation>„{name}“ hat {width} × {height} Pixel; erlaubt sind höchstens {side} je Seite und {total} insgesamt. Schneiden Sie das Raster zu, oder verringern Sie seine Auflösung. Für die Superpixel eines ganzen Landes verwenden Sie geoslic.mosaic.superpixels in Python.</translation>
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
   <source>Cannot read '{name}' from its server: {reason}. Check the connection and the login, or download the file and use the copy.</source>
   <translation>„{name}“ kann nicht vom Server gelesen werden: {reason}. Prüfen Sie die Verbindung und die Anmeldedaten, oder laden Sie die Datei herunter und verwenden Sie die Kopie.</translation>
  </message>
  <message>
   <location filename="../core/raster/reading.py" />
   <source>Cannot read '{name}': {reason}. The file may be damaged or incomplete; copy or export it again.</source>
   <translation>„{name}“ kann nicht gelesen werden: {reason}. Die Datei ist möglicherweise beschädigt oder unvollständig; kopieren oder exportieren Sie sie erneut.</translation>
  </message>
  <message>
   <location filename="../core/raster/sensors.py" />
   <source>The red band of '{name}' is nowhere dark. Sentinel-2 products since 2022 add 1000 to all values, and this file does not say whether it does. If so, NDVI is too low: subtract 1000 first.</source>
   <translation>Der rote Kanal von '{name}' ist nirgends dunkel. Sentinel-2-Produkte addieren seit 2022 1000 zu allen Werten, und diese Datei gibt nicht an, ob das für sie gilt. Falls ja, ist der NDVI zu niedrig: Ziehen Sie zuerst 1000 ab.</translation>
  </message>
  <message>
   <location filename="../core/raster/sensors.py" />
   <source>The values of '{name}' are too low to hold the offset of {offset:g} that its product adds to reflectance, so NDVI is from the values as they are.</source>
   <translation>Die Werte von '{name}' sind zu niedrig, um den Offset von {offset:g} zu enthalten, den das Produkt zur Reflektanz addiert. Der NDVI stammt daher aus den unveränderten Werten.</translation>
  </message>
  <message>
   <location filename="../core/raster/sensors.py" />
   <source>For NDVI, reflectance is {scale:g} × value − {offset:g}, as in the product of '{name}'.</source>
   <translation>Für den NDVI ist die Reflektanz {scale:g} × Wert − {offset:g}, wie im Produkt von '{name}'.</translation>
  </message>
  <message>
   <location filename="../core/raster/writing.py" />
   <source>Cannot write '{name}': that format would not keep the values exactly. Choose a name that ends in .tif or .img.</source>
   <translation>„{name}“ kann nicht geschrieben werden: Dieses Format würde die Werte nicht exakt erhalten. Wählen Sie einen Namen, der auf .tif oder .img endet.</translation>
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
   <location filename="../core/snapping/outline_graph.py" />
   <source>The features are {length:.0f} km long; at this tolerance the limit is {limit:.4g} km. Raise the tolerance, or snap some of them at a time.</source>
   <translation>Die Objekte sind {length:.0f} km lang; bei dieser Toleranz sind höchstens {limit:.4g} km erlaubt. Erhöhen Sie die Toleranz, oder rasten Sie jeweils nur einen Teil der Objekte ein.</translation>
  </message>
  <message>
   <location filename="../core/snapping/snap.py" />
   <source>Snapping</source>
   <translation>Objekte werden eingerastet</translation>
  </message>
  <message>
   <location filename="../core/snapping/tolerance.py" />
   <source>A tolerance of {asked:g} m spans whole polygons, so {used:g} m is used. Choose a little more than the error of the corners. If the whole layer is out of place, move it first.</source>
   <translation>Eine Toleranz von {asked:g} m reicht über ganze Polygone, daher werden {used:g} m verwendet. Wählen Sie etwas mehr als den Fehler der Ecken. Liegt der ganze Layer falsch, verschieben Sie ihn zuerst.</translation>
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
   <source>The bands sum to one, as class shares do. For those, choose the distance Jensen-Shannon, and a size of about {size} pixels.</source>
   <translation>Die Kanäle ergeben zusammen eins, wie Klassenanteile. Wählen Sie dafür die Distanz Jensen-Shannon und eine Größe von etwa {size} Pixeln.</translation>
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
   <location filename="../gui/editing.py" />
   <source>Parcels</source>
   <translation>Parzellen</translation>
  </message>
  <message>
   <location filename="../gui/editing.py" />
   <source>Boundaries</source>
   <translation>Grenzen</translation>
  </message>
  <message>
   <location filename="../gui/editing.py" />
   <source>Add a feature with GeoSLIC</source>
   <translation>Objekt mit GeoSLIC hinzufügen</translation>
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
   <source>Numba will be tried when you first run one of GeoSLIC's tools.</source>
   <translation>Numba wird getestet, wenn Sie zum ersten Mal ein Werkzeug von GeoSLIC ausführen.</translation>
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
   <location filename="../gui/maptool.py" />
   <source>Working… The very first time, this takes a minute.</source>
   <translation>In Arbeit… Beim allerersten Mal dauert das eine Minute.</translation>
  </message>
  <message>
   <location filename="../gui/maptool.py" />
   <source>Working…</source>
   <translation>In Arbeit…</translation>
  </message>
  <message>
   <location filename="../gui/maptool.py" />
   <source>Backspace</source>
   <translation>Rücktaste</translation>
  </message>
  <message>
   <location filename="../gui/maptool.py" />
   <source>Undo a step</source>
   <translation>Einen Schritt zurück</translation>
  </message>
  <message>
   <location filename="../gui/maptool.py" />
   <source>Enter, right click</source>
   <translation>Eingabe, Rechtsklick</translation>
  </message>
  <message>
   <location filename="../gui/maptool.py" />
   <source>Finish</source>
   <translation>Abschließen</translation>
  </message>
  <message>
   <location filename="../gui/maptool.py" />
   <source>Esc</source>
   <translation>Esc</translation>
  </message>
  <message>
   <location filename="../gui/maptool.py" />
   <source>Discard</source>
   <translation>Verwerfen</translation>
  </message>
  <message>
   <location filename="../gui/package_prompt.py" />
   <source>Python Packages…</source>
   <translation>Python-Pakete…</translation>
  </message>
  <message>
   <location filename="../gui/package_prompt.py" />
   <source>Install…</source>
   <translation>Installieren…</translation>
  </message>
  <message>
   <location filename="../gui/package_prompt.py" />
   <source>Details…</source>
   <translation>Details…</translation>
  </message>
  <message>
   <location filename="../gui/panel.py" />
   <source>GeoSLIC Digitizing</source>
   <translation>GeoSLIC-Digitalisierung</translation>
  </message>
  <message>
   <location filename="../gui/pick.py" />
   <source>Click or drag</source>
   <translation>Klicken oder ziehen</translation>
  </message>
  <message>
   <location filename="../gui/pick.py" />
   <source>Add</source>
   <translation>Hinzufügen</translation>
  </message>
  <message>
   <location filename="../gui/pick.py" />
   <source>Shift+click</source>
   <translation>Umschalt+Klick</translation>
  </message>
  <message>
   <location filename="../gui/pick.py" />
   <source>Remove</source>
   <translation>Wegnehmen</translation>
  </message>
  <message>
   <location filename="../gui/pick.py" />
   <source>Ctrl+wheel, + −</source>
   <translation>Strg+Mausrad, + −</translation>
  </message>
  <message>
   <location filename="../gui/pick.py" />
   <source>Larger, smaller</source>
   <translation>Größer, kleiner</translation>
  </message>
  <message>
   <location filename="../gui/pick.py" />
   <source>This extends beyond the view. Zoom out, or pan and add the rest.</source>
   <translation>Das reicht über die Ansicht hinaus. Zoomen Sie heraus, oder verschieben Sie die Karte und fügen Sie den Rest hinzu.</translation>
  </message>
  <message>
   <location filename="../gui/pick.py" />
   <source>The image has no pixel here.</source>
   <translation>Das Bild hat hier kein Pixel.</translation>
  </message>
  <message>
   <location filename="../gui/session.py" />
   <source>The image was removed. Choose another in the panel.</source>
   <translation>Das Bild wurde entfernt. Wählen Sie im Bedienfeld ein anderes.</translation>
  </message>
  <message>
   <location filename="../gui/toolbar.py" />
   <source>Pick an Object</source>
   <translation>Objekt aufgreifen</translation>
  </message>
  <message>
   <location filename="../gui/toolbar.py" />
   <source>Point at a field or a roof, and it is outlined.</source>
   <translation>Zeigen Sie auf ein Feld oder Dach, und es wird umrissen.</translation>
  </message>
  <message>
   <location filename="../gui/toolbar.py" />
   <source>Trace a Boundary</source>
   <translation>Grenze nachzeichnen</translation>
  </message>
  <message>
   <location filename="../gui/toolbar.py" />
   <source>The line follows the image from click to click.</source>
   <translation>Die Linie folgt dem Bild von Klick zu Klick.</translation>
  </message>
  <message>
   <location filename="../gui/toolbar.py" />
   <source>Which Tool?</source>
   <translation>Welches Werkzeug?</translation>
  </message>
  <message>
   <location filename="../gui/trace.py" />
   <source>Click</source>
   <translation>Klick</translation>
  </message>
  <message>
   <location filename="../gui/trace.py" />
   <source>Follow the boundary</source>
   <translation>Der Grenze folgen</translation>
  </message>
  <message>
   <location filename="../gui/trace.py" />
   <source>Go straight</source>
   <translation>Gerade zeichnen</translation>
  </message>
  <message>
   <location filename="../gui/trace.py" />
   <source>There are too few points. Click another point.</source>
   <translation>Das ist zu wenig zum Übernehmen. Klicken Sie einen weiteren Punkt an.</translation>
  </message>
  <message>
   <location filename="../gui/views.py" />
   <source>'{name}' is not in view. Move the map to it, or choose another image.</source>
   <translation>„{name}“ liegt nicht in der Ansicht. Verschieben Sie die Karte dorthin oder wählen Sie ein anderes Bild.</translation>
  </message>
  <message>
   <location filename="../gui/views.py" />
   <source>There is no image. Add one to the map, and choose it in the panel.</source>
   <translation>Es gibt kein Bild. Fügen Sie der Karte eines hinzu und wählen Sie es im Bedienfeld.</translation>
  </message>
  <message>
   <location filename="../gui/worker.py" />
   <source>The computer ran out of memory. Close other programs.</source>
   <translation>Der Arbeitsspeicher ist ausgegangen. Schließen Sie andere Programme.</translation>
  </message>
  <message>
   <location filename="../gui/worker.py" />
   <source>That failed ({reason}). The log has the details; try another zoom.</source>
   <translation>Das ist fehlgeschlagen ({reason}). Einzelheiten stehen im Protokoll; versuchen Sie einen anderen Zoom.</translation>
  </message>
  <message>
   <location filename="../gui/writer.py" />
   <source>New Scratch Layer</source>
   <translation>Neuer Temporärlayer</translation>
  </message>
  <message>
   <location filename="../gui/writer.py" />
   <source>New Line Layer</source>
   <translation>Neuer Linienlayer</translation>
  </message>
  <message>
   <location filename="../gui/writer.py" />
   <source>Edit '{name}'</source>
   <translation>„{name}“ bearbeiten</translation>
  </message>
  <message>
   <location filename="../gui/writer.py" />
   <source>No polygon or line layer is being edited.</source>
   <translation>Es wird kein Polygon- oder Linienlayer bearbeitet.</translation>
  </message>
  <message>
   <location filename="../gui/writer.py" />
   <source>An outline was not written, since its layer is no longer being edited.</source>
   <translation>Ein Umriss wurde nicht übernommen, weil sein Layer nicht mehr bearbeitet wird.</translation>
  </message>
  <message>
   <location filename="../gui/writer.py" />
   <source>The outline lies outside the CRS of '{name}'. Check the layer's CRS.</source>
   <translation>Der Umriss liegt außerhalb des KBS von „{name}“. Prüfen Sie das KBS des Layers.</translation>
  </message>
  <message>
   <location filename="../gui/writer.py" />
   <source>Nothing was added: the outline is too small, or already drawn.</source>
   <translation>Nichts wurde hinzugefügt: Der Umriss ist zu klein oder schon gezeichnet.</translation>
  </message>
  <message>
   <location filename="../gui/writer.py" />
   <source>'{name}' did not take the feature. Check that it allows new ones.</source>
   <translation>„{name}“ hat das Objekt nicht angenommen. Prüfen Sie, ob der Layer neue Objekte erlaubt.</translation>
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
   <source>{package} is installed, but has not been tried yet.</source>
   <translation>{package} ist installiert, wurde aber noch nicht getestet.</translation>
  </message>
  <message>
   <location filename="../provider/dependencies.py" />
   <source>To fix this, choose Plugins &gt; GeoSLIC &gt; Python Packages in QGIS.</source>
   <translation>Um das zu beheben, wählen Sie in QGIS Erweiterungen &gt; GeoSLIC &gt; Python-Pakete.</translation>
  </message>
  <message>
   <location filename="../provider/dependencies.py" />
   <source>To try it again without the dialog, delete {path}.</source>
   <translation>Um es ohne den Dialog erneut zu versuchen, löschen Sie {path}.</translation>
  </message>
  <message>
   <location filename="../provider/examples.py" />
   <source>GeoSLIC example models</source>
   <translation>GeoSLIC-Beispielmodelle</translation>
  </message>
  <message>
   <location filename="../provider/examples.py" />
   <source>Complete workflows</source>
   <translation>Vollständige Arbeitsabläufe</translation>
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
   <location filename="../provider/interpreter.py" />
   <source>Python stopped responding, and was ended</source>
   <translation>Python reagierte nicht mehr und wurde beendet</translation>
  </message>
  <message>
   <location filename="../provider/number_boxes.py" />
   <source>'{text}' was not accepted. {advice}</source>
   <translation>„{text}“ wurde nicht übernommen. {advice}</translation>
  </message>
  <message>
   <location filename="../provider/number_boxes.py" />
   <source>It is out of range.</source>
   <translation>Der Wert liegt außerhalb des zulässigen Bereichs.</translation>
  </message>
  <message>
   <location filename="../provider/precompiling.py" />
   <source>Compiling the tools in the background. You can use them meanwhile.</source>
   <translation>Die Werkzeuge werden im Hintergrund kompiliert. Sie können sie währenddessen verwenden.</translation>
  </message>
  <message>
   <location filename="../provider/precompiling.py" />
   <source>All tools are compiled.</source>
   <translation>Alle Werkzeuge sind kompiliert.</translation>
  </message>
  <message>
   <location filename="../provider/precompiling.py" />
   <source>Compiling in the background failed, so tools are compiled when they are first run.</source>
   <translation>Das Kompilieren im Hintergrund ist fehlgeschlagen. Die Werkzeuge werden daher beim ersten Ausführen kompiliert.</translation>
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
  <message>
   <location filename="../provider/settings.py" />
   <source>Compile the tools in the background after an install or upgrade</source>
   <translation>Werkzeuge nach einer Installation oder Aktualisierung im Hintergrund kompilieren</translation>
  </message>
  <message>
   <location filename="../provider/trial.py" />
   <source>Trying out Numba</source>
   <translation>Numba wird getestet</translation>
  </message>
  <message>
   <location filename="../provider/trial.py" />
   <source>Python stopped without a message</source>
   <translation>Python wurde ohne Meldung beendet</translation>
  </message>
 </context>
</TS>
