"""An investment analysis worked out directly, asset by asset and loan by loan, for the rules to be held against."""


def flows(figures, view="project", change=None, credits=None):
    """`figures` has the names of TOOL27's inputs, with lists by year. `change` has a share by which to vary an item."""
    size = len(figures["investment"])

    def item(name):
        return [amount * (1 + (change or {}).get(name, 0)) for amount in figures.get(name, [0] * size)]

    def spread(amounts, years):
        return [sum(a / years for made, a in enumerate(amounts) if made < year <= made + years) for year in range(size)]

    outlay, share = item("investment"), figures.get("debt_share", 0) * (view == "equity")
    written_off = spread(outlay, figures["depreciation_years"])
    repaid = spread([share * amount for amount in outlay], figures.get("loan_years", 1))
    result, debt, losses = [], 0, 0
    for year in range(size):
        earned = item("revenue")[year] + item("other_revenue")[year] + (credits[year] if credits else 0)
        earned -= item("operating_costs")[year] + item("other_costs")[year] + debt * figures.get("interest_rate", 0)
        profit, rule = earned - written_off[year], figures.get("tax_losses")
        taxed = profit if rule == "offset" else max(0, profit - losses * (rule == "carried_forward"))
        losses = max(0, losses - profit)
        debt += share * outlay[year] - repaid[year]
        result.append(earned - figures["tax_rate"] * taxed - outlay[year] * (1 - share) - repaid[year])
    result[-1] += figures.get("residual_value", sum(outlay) - sum(written_off)) - debt
    return result


def present_value(amounts, rate):
    return sum(amount / (1 + rate) ** year for year, amount in enumerate(amounts))


def zero_of(function, low, high):
    for _ in range(100):
        middle = (low + high) / 2
        low, high = (middle, high) if (function(middle) > 0) == (function(low) > 0) else (low, middle)
    return low


def rate_of_return(amounts):
    return zero_of(lambda rate: present_value(amounts, rate), -0.5, 2)


def as_inputs(figures, first_year=2026):
    return {
        name: {str(first_year + index): amount for index, amount in enumerate(value)}
        if isinstance(value, list)
        else value
        for name, value in figures.items()
    }
