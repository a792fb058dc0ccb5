"""Late orders against reordered steps, a panel for each shop, as SVG."""

from math import ceil

from .story import Outcome

Panel = dict[str, Outcome]  # by method

PANEL_WIDTH, PANEL_HEIGHT, COLUMNS, LEGEND = 280, 230, 3, 52
LEFT, RIGHT, TOP, BOTTOM = 46, 268, 30, 190
MOST_REORDERED = 80
BLUE = "#0b63b6"
RIVALS = {"starts": ("#b85c00", "■"), "dispatch": ("#2b7a3d", "▲"), "solve": ("#7a3d9c", "◆")}


def text(x: float, y: float, words: str, anchor: str = "middle", color: str = "#333") -> str:
    return f'<text x="{x:.0f}" y="{y:.0f}" text-anchor="{anchor}" fill="{color}">{words}</text>'


def draw_panel(title: str, panel: Panel) -> list[str]:
    greatest = max(outcome.late for outcome in panel.values())
    step = next(step for step in (1, 2, 5, 10, 20) if greatest <= 5 * step)
    steps = max(1, ceil(greatest / step))

    def x(reordered: float) -> float:
        return LEFT + (RIGHT - LEFT) * reordered / MOST_REORDERED

    def y(late: float) -> float:
        return BOTTOM - (BOTTOM - TOP) * late / (steps * step)

    parts = [text(LEFT, 18, title, "start")]
    for late in range(0, steps * step + 1, step):
        parts.append(f'<path d="M{LEFT} {y(late):.0f}H{RIGHT}" stroke="#ddd"/>')
        parts.append(text(LEFT - 6, y(late) + 4, f"{late} %", "end"))
    parts += [text(x(at), BOTTOM + 16, f"{at} %") for at in range(0, MOST_REORDERED, 20)]
    line = []
    for method, outcome in panel.items():
        px, py = x(outcome.reordered), y(outcome.late)
        if method in RIVALS:
            color, sign = RIVALS[method]
            parts.append(text(px, py + 4, sign, color=color))
            continue
        radius, fill = (5, BLUE) if method == "default" else (3, "white")
        parts.append(
            f'<circle cx="{px:.0f}" cy="{py:.0f}" r="{radius}" fill="{fill}" stroke="{BLUE}"/>'
        )
        line.append(f"{px:.0f},{py:.0f}")
    return [f'<polyline points="{" ".join(line)}" fill="none" stroke="{BLUE}"/>', *parts]


def plot(panels: dict[str, Panel]) -> str:
    width = PANEL_WIDTH * COLUMNS
    height = LEGEND + PANEL_HEIGHT * ceil(len(panels) / COLUMNS)
    parts = [
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {width} {height}" width="{width}"'
        ' font-family="sans-serif" font-size="13">',
        f'<rect width="{width}" height="{height}" fill="white"/>',
        text(LEFT, 20, "Late orders (up) against reordered steps (across)", "start"),
        text(LEFT, 40, "● lists, by default   ○ at other change costs", "start", BLUE),
    ]
    for place, (method, (color, sign)) in enumerate(RIVALS.items()):
        parts.append(text(380 + 110 * place, 40, f"{sign} {method}", "start", color))
    for place, (title, panel) in enumerate(panels.items()):
        row, column = divmod(place, COLUMNS)
        origin = f"{column * PANEL_WIDTH} {LEGEND + row * PANEL_HEIGHT}"
        parts += [f'<g transform="translate({origin})">', *draw_panel(title, panel), "</g>"]
    return "\n".join([*parts, "</svg>\n"])
