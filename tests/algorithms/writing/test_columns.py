from enum import Enum

from qgis.core import QgsField, QgsVectorLayer

from geoslic.algorithms.writing import columns


def test_integer_fields_of_both_sizes_are_recognised():
    kinds = "integer", "long", "double", "string"
    layer = QgsVectorLayer("None?" + "&".join(f"field={k}_:{k}" for k in kinds), "", "memory")
    assert list(map(columns.is_integer, layer.fields())) == [True, True, False, False]


def test_types_that_do_not_equal_their_numbers_are_recognised(monkeypatch):
    """As in PyQt6, where ``QMetaType.Type.Int == 2`` is false."""
    types = Enum("Type", {"Int": 2, "LongLong": 4, "Double": 6})
    monkeypatch.setattr(columns, "_TYPES", types)

    class Field(QgsField):
        def type(self):
            return types[self.name()]

    assert [columns.is_integer(Field(each.name)) for each in types] == [True, True, False]
