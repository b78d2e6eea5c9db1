"""Every attribute that is read from a model, under its name in the IFC schema, with the type that it is read as.

A class serves for its entity and for that entity's subtypes. An attribute with a default is one that a schema, a
subtype or a sloppy exporter may lack. An entity that lacks any other is malformed.
"""

from typing import NamedTuple

from .values import (
    JUNK,
    CurveSegments,
    Flag,
    IndexLists,
    Indices,
    Number,
    Numbers,
    OptionalNumber,
    Parts,
    PointIndices,
    Reference,
    References,
    RequiredList,
    Size,
    Text,
    Trim,
    TypedValues,
    Word,
)

# What IFC2X3 calls an attribute.
FORMER_NAMES = {
    "BottomFlangeWidth": "OverallWidth",
    "BottomFlangeThickness": "FlangeThickness",
    "BottomFlangeFilletRadius": "FilletRadius",
    "PredefinedType": "CompositionType",
}


# The project and its units


class IfcApplication(NamedTuple):
    ApplicationFullName: Text


class IfcProject(NamedTuple):
    UnitsInContext: Reference


class IfcUnitAssignment(NamedTuple):
    Units: References


class IfcNamedUnit(NamedTuple):
    """Any unit."""

    UnitType: Word = ""
    Name: Text = None


class IfcSIUnit(NamedTuple):
    Prefix: Word
    Name: Word


class IfcConversionBasedUnit(NamedTuple):
    ConversionFactor: Reference


class IfcMeasureWithUnit(NamedTuple):
    ValueComponent: TypedValues
    UnitComponent: Reference


class IfcDerivedUnit(NamedTuple):
    Elements: Parts


class IfcDerivedUnitElement(NamedTuple):
    Unit: Reference
    Exponent: Number


class IfcGeometricRepresentationContext(NamedTuple):
    ContextType: Text
    CoordinateSpaceDimension: TypedValues = ()
    WorldCoordinateSystem: Reference = ""
    TargetScale: OptionalNumber = None
    TargetView: Word = ""


class IfcMapConversion(NamedTuple):
    SourceCRS: Reference
    TargetCRS: Reference
    Eastings: TypedValues = ()
    Northings: TypedValues = ()
    OrthogonalHeight: TypedValues = ()
    XAxisAbscissa: TypedValues = ()
    XAxisOrdinate: TypedValues = ()
    Scale: TypedValues = ()
    FactorX: Number = 1.0


class IfcRigidOperation(NamedTuple):
    FirstCoordinate: TypedValues
    SecondCoordinate: TypedValues
    Height: TypedValues = ()


class IfcProjectedCRS(NamedTuple):
    Name: Text
    MapUnit: Reference = ""


# Products


class IfcBuildingElementProxy(NamedTuple):
    """Any product."""

    GlobalId: Text = None
    Name: Text = None
    Description: Text = None
    ObjectType: Text = None
    ObjectPlacement: Reference = ""
    Representation: Reference = ""
    Tag: Text = None
    PredefinedType: Word = ""


class IfcBuildingElementProxyType(NamedTuple):
    """Any product's type."""

    Name: Text = None
    HasPropertySets: References = ()
    PredefinedType: Word = ""


class IfcOpeningElement(NamedTuple):
    ObjectPlacement: Reference
    Representation: Reference


class IfcMechanicalFastener(NamedTuple):
    NominalDiameter: Size = 0.0
    NominalLength: Size = 0.0


class IfcBuildingStorey(NamedTuple):
    Name: Text
    LongName: Text
    ObjectPlacement: Reference
    Elevation: TypedValues


class IfcGrid(NamedTuple):
    ObjectPlacement: Reference
    UAxes: References
    VAxes: References
    WAxes: References


class IfcGridAxis(NamedTuple):
    AxisTag: Text
    AxisCurve: Reference
    SameSense: Flag


# Relationships


class IfcRelDefinesByType(NamedTuple):
    RelatedObjects: References
    RelatingType: Reference


class IfcRelDefinesByProperties(NamedTuple):
    RelatedObjects: References
    RelatingPropertyDefinition: References


class IfcRelAssociatesMaterial(NamedTuple):
    RelatedObjects: References
    RelatingMaterial: Reference


class IfcRelContainedInSpatialStructure(NamedTuple):
    RelatedElements: References
    RelatingStructure: Reference


class IfcRelAggregates(NamedTuple):
    RelatingObject: Reference
    RelatedObjects: References


class IfcRelVoidsElement(NamedTuple):
    RelatingBuildingElement: Reference
    RelatedOpeningElement: Reference


# Properties and quantities


class IfcPropertySet(NamedTuple):
    Name: Text = None
    HasProperties: References = ()


class IfcPropertySingleValue(NamedTuple):
    Name: Text = None
    NominalValue: TypedValues = ()
    Unit: Reference = ""


class IfcPropertyListValue(NamedTuple):
    Name: Text = None
    ListValues: TypedValues = ()
    Unit: Reference = ""


class IfcPropertyEnumeratedValue(NamedTuple):
    Name: Text = None
    EnumerationValues: TypedValues = ()
    EnumerationReference: Reference = ""


class IfcElementQuantity(NamedTuple):
    Quantities: References


class IfcPhysicalComplexQuantity(NamedTuple):
    Name: Text
    HasQuantities: References


class IfcQuantityLength(NamedTuple):
    LengthValue: Number


# Materials


class IfcMaterial(NamedTuple):
    Name: Text = None
    Category: Text = None


class IfcMaterialList(NamedTuple):
    Materials: References


class IfcMaterialLayerSetUsage(NamedTuple):
    ForLayerSet: Reference
    DirectionSense: Word


class IfcMaterialLayerSet(NamedTuple):
    MaterialLayers: References


class IfcMaterialLayer(NamedTuple):
    Material: Reference
    LayerThickness: Number
    Name: Text = None


class IfcMaterialProfileSetUsage(NamedTuple):
    ForProfileSet: Reference
    CardinalPoint: TypedValues


class IfcMaterialProfileSet(NamedTuple):
    MaterialProfiles: References


class IfcMaterialProfile(NamedTuple):
    Name: Text
    Material: Reference
    Profile: Reference


class IfcMaterialConstituentSet(NamedTuple):
    MaterialConstituents: References


class IfcMaterialConstituent(NamedTuple):
    Name: Text
    Material: Reference
    Fraction: OptionalNumber


class IfcMaterialProperties(NamedTuple):
    Material: Reference
    Properties: References


class IfcExtendedMaterialProperties(NamedTuple):
    Material: Reference
    ExtendedProperties: References


class IfcMechanicalSteelMaterialProperties(NamedTuple):
    Material: Reference
    YieldStress: TypedValues


class IfcMechanicalConcreteMaterialProperties(NamedTuple):
    Material: Reference
    CompressiveStrength: TypedValues


class IfcGeneralMaterialProperties(NamedTuple):
    Material: Reference
    MassDensity: TypedValues


# Placements


class IfcCartesianPoint(NamedTuple):
    Coordinates: Numbers


class IfcDirection(NamedTuple):
    DirectionRatios: Numbers


class IfcVector(NamedTuple):
    Orientation: Reference
    Magnitude: Number


class IfcAxis1Placement(NamedTuple):
    Location: Reference
    Axis: Reference


class IfcAxis2Placement2D(NamedTuple):
    Location: Reference
    RefDirection: Reference


class IfcAxis2Placement3D(NamedTuple):
    Location: Reference
    Axis: Reference
    RefDirection: Reference


class IfcCartesianTransformationOperator(NamedTuple):
    Axis1: Reference
    Axis2: Reference
    LocalOrigin: Reference
    Scale: OptionalNumber
    Axis3: Reference = ""
    Scale2: OptionalNumber = None
    Scale3: OptionalNumber = None


class IfcLocalPlacement(NamedTuple):
    PlacementRelTo: Reference
    RelativePlacement: Reference


class IfcLinearPlacement(NamedTuple):
    PlacementRelTo: Reference
    CartesianPosition: Reference


class IfcGridPlacement(NamedTuple):
    PlacementLocation: Reference
    PlacementRefDirection: Reference


class IfcVirtualGridIntersection(NamedTuple):
    IntersectingAxes: Parts
    OffsetDistances: TypedValues


# Curves


class IfcPolyline(NamedTuple):
    Points: Parts


class IfcIndexedPolyCurve(NamedTuple):
    Points: Reference
    Segments: CurveSegments


class IfcCartesianPointList3D(NamedTuple):
    """Or its like in two dimensions."""

    CoordList: Numbers


class IfcLine(NamedTuple):
    Pnt: Reference
    Dir: Reference


class IfcCircle(NamedTuple):
    Position: Reference
    Radius: Number


class IfcEllipse(NamedTuple):
    Position: Reference
    SemiAxis1: Number
    SemiAxis2: Number


class IfcTrimmedCurve(NamedTuple):
    BasisCurve: Reference
    Trim1: Trim
    Trim2: Trim
    SenseAgreement: Flag


class IfcCompositeCurve(NamedTuple):
    Segments: References


class IfcCompositeCurveSegment(NamedTuple):
    SameSense: Flag
    ParentCurve: Reference


# Profiles. A parametric one lists its sizes in the order in which geometry/profiles.py takes them


class IfcProfileDef(NamedTuple):
    ProfileName: Text
    Position: Reference = ""


class IfcArbitraryClosedProfileDef(NamedTuple):
    OuterCurve: Reference
    InnerCurves: References = ()


class IfcDerivedProfileDef(NamedTuple):
    ParentProfile: Reference
    Operator: Reference = JUNK


class IfcCompositeProfileDef(NamedTuple):
    Profiles: References


class IfcCenterLineProfileDef(NamedTuple):
    Curve: Reference
    Thickness: Number


class IfcIShapeProfileDef(NamedTuple):
    OverallWidth: Size
    OverallDepth: Size
    WebThickness: Size
    FlangeThickness: Size
    FilletRadius: Size = 0.0


class IfcAsymmetricIShapeProfileDef(NamedTuple):
    BottomFlangeWidth: Size
    OverallDepth: Size
    WebThickness: Size
    BottomFlangeThickness: Size
    BottomFlangeFilletRadius: Size
    TopFlangeWidth: Size
    TopFlangeThickness: Size
    TopFlangeFilletRadius: Size


class IfcRectangleProfileDef(NamedTuple):
    XDim: Size
    YDim: Size


class IfcRoundedRectangleProfileDef(NamedTuple):
    XDim: Size
    YDim: Size
    RoundingRadius: Size


class IfcRectangleHollowProfileDef(NamedTuple):
    XDim: Size
    YDim: Size
    WallThickness: Size


class IfcCircleProfileDef(NamedTuple):
    Radius: Size


class IfcCircleHollowProfileDef(NamedTuple):
    Radius: Size
    WallThickness: Size


class IfcEllipseProfileDef(NamedTuple):
    SemiAxis1: Size
    SemiAxis2: Size


class IfcLShapeProfileDef(NamedTuple):
    Depth: Size
    Width: Size
    Thickness: Size


class IfcCShapeProfileDef(NamedTuple):
    Depth: Size
    Width: Size
    WallThickness: Size
    Girth: Size


class IfcUShapeProfileDef(NamedTuple):
    """A tee and a zed have the same attributes."""

    Depth: Size
    FlangeWidth: Size
    WebThickness: Size
    FlangeThickness: Size


class IfcTrapeziumProfileDef(NamedTuple):
    BottomXDim: Size
    TopXDim: Size
    YDim: Size
    TopXOffset: Size


# Representations and solids


class IfcProductDefinitionShape(NamedTuple):
    Representations: RequiredList


class IfcShapeRepresentation(NamedTuple):
    ContextOfItems: Reference
    RepresentationIdentifier: Text
    RepresentationType: Text
    Items: RequiredList


class IfcMappedItem(NamedTuple):
    MappingSource: Reference
    MappingTarget: Reference


class IfcRepresentationMap(NamedTuple):
    MappingOrigin: Reference
    MappedRepresentation: Reference


class IfcExtrudedAreaSolid(NamedTuple):
    SweptArea: Reference
    Position: Reference
    ExtrudedDirection: Reference
    Depth: Number


class IfcExtrudedAreaSolidTapered(NamedTuple):
    EndSweptArea: Reference


class IfcRevolvedAreaSolid(NamedTuple):
    SweptArea: Reference
    Position: Reference
    Axis: Reference
    Angle: Number


class IfcSweptDiskSolid(NamedTuple):
    Directrix: Reference
    Radius: Number
    InnerRadius: OptionalNumber


class IfcBooleanResult(NamedTuple):
    Operator: Word
    FirstOperand: Reference
    SecondOperand: Reference


class IfcCsgSolid(NamedTuple):
    TreeRootExpression: Reference


class IfcBlock(NamedTuple):
    Position: Reference
    XLength: Number
    YLength: Number
    ZLength: Number


class IfcRightCircularCylinder(NamedTuple):
    Position: Reference
    Height: Number
    Radius: Number


class IfcHalfSpaceSolid(NamedTuple):
    BaseSurface: Reference
    AgreementFlag: Flag


class IfcPolygonalBoundedHalfSpace(NamedTuple):
    Position: Reference
    PolygonalBoundary: Reference


class IfcPlane(NamedTuple):
    Position: Reference


class IfcFacetedBrep(NamedTuple):
    Outer: Reference
    Voids: References = ()


class IfcShellBasedSurfaceModel(NamedTuple):
    SbsmBoundary: References


class IfcFaceBasedSurfaceModel(NamedTuple):
    FbsmFaces: References


class IfcConnectedFaceSet(NamedTuple):
    CfsFaces: Parts


class IfcFace(NamedTuple):
    Bounds: Parts


class IfcFaceSurface(NamedTuple):
    FaceSurface: Reference


class IfcFaceBound(NamedTuple):
    Bound: Reference
    Orientation: Flag


class IfcPolyLoop(NamedTuple):
    Polygon: Parts


class IfcPolygonalFaceSet(NamedTuple):
    Coordinates: Reference
    Faces: References
    PnIndex: PointIndices = ()


class IfcIndexedPolygonalFace(NamedTuple):
    CoordIndex: Indices
    InnerCoordIndices: IndexLists = ()


class IfcTriangulatedFaceSet(NamedTuple):
    Coordinates: Reference
    CoordIndex: Indices
    PnIndex: PointIndices = ()


# Whatever the count of attributes, the last of these is in its place if it begins so. IFC4X2 has a longer placement.
ENDS_IN_ITS_PLACE: dict[type, str] = {
    IfcPropertySet: "(",
    IfcProductDefinitionShape: "(",
    IfcShapeRepresentation: "(",
    IfcLinearPlacement: "",
}
# An attribute too many in one of these may be a cut, a corner or a size that has slipped out of its place.
NOTHING_TO_SPARE = {
    IfcCartesianPoint,
    IfcDirection,
    IfcVector,
    IfcPolyline,
    IfcPolyLoop,
    IfcConnectedFaceSet,
    IfcFaceBound,
    IfcIndexedPolygonalFace,
    IfcProductDefinitionShape,
    IfcShapeRepresentation,
    IfcRepresentationMap,
    IfcBooleanResult,
    IfcBlock,
    IfcRightCircularCylinder,
    IfcCircle,
    IfcEllipse,
    IfcRectangleProfileDef,
    IfcCircleProfileDef,
    IfcCircleHollowProfileDef,
    IfcEllipseProfileDef,
    IfcGridAxis,
    IfcGridPlacement,
    IfcVirtualGridIntersection,
    IfcMeasureWithUnit,
    IfcDerivedUnitElement,
}
