"""Members that have no body, only an axis and a material profile."""

from .geometry.solids import Prism
from .geometry.transforms import IDENTITY, Y, Z, compose, cross, minus, square_to, unit
from .products import PlacedSolid, Product, Products

_CENTRED = (None, 5, 10, 15)


def shape_from_axis(products: Products, product: Product) -> PlacedSolid | None:
    """The profile swept along a straight axis, which passes through the profile's cardinal point."""
    bodies, makeup = products.bodies, products.materials.of_element(product.reference)
    axis = bodies.axis(bodies.representations(product.representation)[1])
    profiles = [layer.profile for layer in makeup.layers if layer.profile]
    point = makeup.cardinal_point
    if len(axis) != 2 or len(profiles) != 1 or not (point in _CENTRED or point in range(1, 10)):
        return None
    profile, position, name = bodies.profiles.read(profiles[0])
    if point is not None and point not in _CENTRED:
        # Points 1 to 9 run from bottom left to top right. Left, looking along the axis, is the profile's +x.
        (x0, y0, x1, y1), (row, place) = profile.bounds, divmod(point - 1, 3)
        position = (*IDENTITY[:9], place * (x1 - x0) / 2 - x1, -y0 - row * (y1 - y0) / 2, 0.0)
    run = minus(axis[1], axis[0])
    y = square_to(unit(run), Z, Y)
    matrix = compose((*cross(y, unit(run)), *y, *run, *axis[0]), position)
    return PlacedSolid(bodies.placements.world(product.placement), Prism(profile, matrix), name, axis)
