"""A plot of mean gap against time, as SVG."""

from math import ceil, log10

Curve = list[tuple[float, float]]  # seconds, and the gap in percent

WIDTH, HEIGHT = 640, 340
LEFT, RIGHT, TOP, BOTTOM = 56, 560, 36, 292
COLORS = ["#0b63b6", "#b85c00"]


def text(x: float, y: float, words: str, anchor: str, color: str = "#333") -> str:
    return f'<text x="{x:.0f}" y="{y:.0f}" text-anchor="{anchor}" fill="{color}">{words}</text>'


def plot(curves: dict[str, Curve], title: str) -> str:
    """Time is on a logarithmic axis."""
    times = sorted({seconds for curve in curves.values() for seconds, _ in curve})
    greatest = max(gap for curve in curves.values() for _, gap in curve)
    step = next(step for step in (0.1, 0.2, 0.5, 1, 2, 5, 10, 1000) if greatest <= 6 * step)
    steps = max(1, ceil(greatest / step))

    def x(seconds: float) -> float:
        return LEFT + (RIGHT - LEFT) * log10(seconds / times[0]) / log10(times[-1] / times[0])

    def y(gap: float) -> float:
        return BOTTOM - (BOTTOM - TOP) * gap / (steps * step)

    parts = [
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {WIDTH} {HEIGHT}" width="{WIDTH}"'
        ' font-family="sans-serif" font-size="13">',
        f'<rect width="{WIDTH}" height="{HEIGHT}" fill="white"/>',
        text(LEFT, 20, title, "start"),
        text((LEFT + RIGHT) / 2, HEIGHT - 10, "seconds", "middle"),
    ]
    for gap in (i * step for i in range(steps + 1)):
        parts.append(f'<path d="M{LEFT} {y(gap):.0f}H{RIGHT}" stroke="#ddd"/>')
        parts.append(text(LEFT - 8, y(gap) + 4, f"{gap:g} %", "end"))
    parts += [text(x(seconds), BOTTOM + 18, f"{seconds:g}", "middle") for seconds in times]
    for (name, curve), color in zip(curves.items(), COLORS, strict=True):
        points = [(x(seconds), y(gap)) for seconds, gap in curve]
        line = " ".join(f"{px:.0f},{py:.0f}" for px, py in points)
        parts.append(f'<polyline points="{line}" fill="none" stroke="{color}" stroke-width="2"/>')
        parts += [
            f'<circle cx="{px:.0f}" cy="{py:.0f}" r="3" fill="{color}"/>' for px, py in points
        ]
        parts.append(text(points[-1][0] + 10, points[-1][1] + 4, name, "start", color))
    return "\n".join([*parts, "</svg>\n"])
