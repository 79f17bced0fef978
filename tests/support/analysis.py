"""Builds an IfcStructuralAnalysisModel with point reactions."""

from sample_models.builder import Builder

COMPONENTS = ("ForceX", "ForceY", "ForceZ", "MomentX", "MomentY", "MomentZ")


class Analysis:
    def __init__(self, schema="IFC4", unit="m", force_prefix="KILO", at=None):
        self.b = b = Builder(schema, unit)
        self.force = b.add("IfcSIUnit", UnitType="FORCEUNIT", Prefix=force_prefix, Name="NEWTON")
        b.units.append(self.force)
        self.placement = at and b.placement(at)
        self.result_groups = []
        b.root("IfcStructuralAnalysisModel", HasResults=self.result_groups, SharedPlacement=self.placement)

    def node(self, name, point, **attributes):
        vertex = self.b.add("IfcVertexPoint", VertexGeometry=self.b.point(point))
        topology = self.b.add("IfcTopologyRepresentation", ContextOfItems=self.b.context, Items=[vertex])
        shape = self.b.add("IfcProductDefinitionShape", Representations=[topology])
        place = {"ObjectPlacement": self.placement, "Representation": shape}
        return self.b.root("IfcStructuralPointConnection", name, **place, **attributes)

    def group(self, name, kind="LOAD_COMBINATION", parts=(), coefficient=None):
        group = self.b.root("IfcStructuralLoadGroup", name, PredefinedType=kind, Coefficient=coefficient)
        for part, factor in parts:
            relation = "IfcRelAssignsToGroup" if factor is None else "IfcRelAssignsToGroupByFactor"
            self.b.root(relation, RelatedObjects=[part.id], RelatingGroup=group.id, Factor=factor)
        return group

    def reaction(self, group, item, forces, axes="GLOBAL_COORDS", linear=True):
        b = self.b
        given = {name: float(value) for name, value in zip(COMPONENTS, forces, strict=False) if value}
        load = b.add("IfcStructuralLoadSingleForce", **given)
        reaction = b.root("IfcStructuralPointReaction", AppliedLoad=load, GlobalOrLocal=axes)
        if item:
            b.root("IfcRelConnectsStructuralActivity", RelatingElement=item.id, RelatedStructuralActivity=reaction.id)
        results = b.root("IfcStructuralResultGroup", ResultForLoadGroup=group.id, IsLinear=linear)
        self.result_groups.append(results.id)
        b.root("IfcRelAssignsToGroup", RelatedObjects=[reaction.id], RelatingGroup=results.id)
