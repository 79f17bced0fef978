"""What headless Blender lacks: Bonsai, and a window to draw the panel in."""

import sys
import uuid
from types import SimpleNamespace

import bpy
import ifcopenshell
import ifcopenshell.geom
import numpy as np
from ifcopenshell.api.geometry import edit_object_placement
from mathutils import Matrix


class Bonsai:
    """The calls that anchorbim/blender/bonsai_adapter.py makes, with the behaviour that it relies on."""

    def __init__(self):
        self.file, self.path, self.last_transaction = None, "", ""
        self.places = {}

    def enable(self):
        class Link(bpy.types.PropertyGroup):
            filepath: bpy.props.StringProperty()
            is_loaded: bpy.props.BoolProperty(default=True)
            has_transformation: bpy.props.BoolProperty()

        class BIMProjectProperties(bpy.types.PropertyGroup):
            links: bpy.props.CollectionProperty(type=Link)

        bpy.utils.register_class(Link)
        bpy.utils.register_class(BIMProjectProperties)
        bpy.types.Scene.BIMProjectProperties = bpy.props.PointerProperty(type=BIMProjectProperties)
        ifc = SimpleNamespace(
            get=lambda: self.file,
            get_path=lambda: self.path,
            get_entity=lambda obj: self.file.by_guid(obj.name) if obj.name in self.places else None,
            get_object=lambda element: bpy.data.objects.get(element.GlobalId),
            resolve_uri=lambda uri: uri,
        )
        tool = SimpleNamespace(Ifc=ifc)
        sys.modules |= {
            "bonsai": SimpleNamespace(tool=tool),
            "bonsai.tool": tool,
            "bonsai.bim.ifc": SimpleNamespace(IfcStore=self),
            "bonsai.bim.export_ifc": SimpleNamespace(
                IfcExporter=lambda settings: SimpleNamespace(sync_all_objects=self.sync_all_objects),
                IfcExportSettings=SimpleNamespace(factory=lambda context, output_file, logger: None),
            ),
        }

    def load(self, path):
        """One mesh object for each element, named by its GlobalId."""
        bpy.ops.wm.read_homefile(use_empty=True)
        self.file, self.path, self.places = ifcopenshell.open(str(path)), str(path), {}
        for shape in ifcopenshell.geom.iterate(ifcopenshell.geom.settings(), self.file):
            mesh = bpy.data.meshes.new(shape.guid)
            vertices, faces = (np.reshape(each, (-1, 3)) for each in (shape.geometry.verts, shape.geometry.faces))
            mesh.from_pydata(vertices.tolist(), [], faces.tolist())
            obj = bpy.data.objects.new(shape.guid, mesh)
            obj.matrix_world = Matrix(np.reshape(shape.transformation.matrix, (4, 4)).T.tolist())
            bpy.context.scene.collection.objects.link(obj)
            self.places[obj.name] = obj.location.copy()
        bpy.context.view_layer.update()

    def sync_all_objects(self):
        bpy.context.view_layer.update()
        for guid, place in self.places.items():
            obj = bpy.data.objects[guid]
            if obj.location != place:
                edit_object_placement(self.file, product=self.file.by_guid(guid), matrix=np.array(obj.matrix_world))
                self.places[guid] = obj.location.copy()

    def execute_ifc_operator(self, operator, context):
        operator.transaction_key = self.last_transaction = str(uuid.uuid4())
        self.file.begin_transaction()
        try:
            operator._execute(context)
        finally:
            self.file.end_transaction()


class Layout:
    """Collects the texts of a panel, and holds every call to Blender's own description of `UILayout`."""

    def __init__(self, texts):
        vars(self)["texts"] = texts

    def __setattr__(self, name, value):
        assert name in bpy.types.UILayout.bl_rna.properties, name

    def __getattr__(self, name):
        parameters = bpy.types.UILayout.bl_rna.functions[name].parameters
        inputs = [each.identifier for each in parameters if not each.is_output]

        def call(*values, **given):
            given |= dict(zip(inputs, values, strict=False))
            assert set(given) <= set(inputs), (name, given)
            if "icon" in given:
                assert given["icon"] in parameters["icon"].enum_items, given["icon"]
            if name == "prop":
                getattr(given["data"], given["property"])
            if given.get("text"):
                self.texts.append(given["text"])
            if name == "template_list":
                self._draw_list(**given)
            if name == "operator":
                getattr(bpy.ops.anchorbim, given["operator"].removeprefix("anchorbim.")).get_rna_type()
                return SimpleNamespace()
            return (self, self) if name == "panel" else self

        return call

    def _draw_list(self, listtype_name, dataptr, propname, **_):
        for index, item in enumerate(getattr(dataptr, propname)):
            getattr(bpy.types, listtype_name).draw_item(None, bpy.context, self, dataptr, item, 0, dataptr, "", index)
