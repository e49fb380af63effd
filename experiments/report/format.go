package report

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/dustin/go-humanize"

	"github.com/lotbench/lotbench/internal/show/tabular"
)

func asNumber(s string) (float64, bool) {
	number, err := strconv.ParseFloat(s, 64)
	return number, err == nil && !math.IsNaN(number) && !math.IsInf(number, 0)
}

func round(value float64, digits int) float64 {
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(value, 'g', digits, 64), 64)
	return rounded
}

// significant writes a number to so many digits, without an exponent.
func significant(value float64, digits int) string {
	return humanize.Commaf(round(value, digits))
}

// stored returns a cell for a statistic, without the noise of its last digits.
func stored(value float64, shown string) tabular.Cell { return tabular.Number(round(value, 10), shown) }

func amount(value float64) string { return significant(value, 10) }

func threeDigits(value float64) string { return significant(value, 3) }

// inWords writes a round count briefly, as in "20 million".
func inWords(value float64) string {
	for _, unit := range []struct {
		size float64
		name string
	}{{1e12, "trillion"}, {1e9, "billion"}, {1e6, "million"}} {
		if value >= unit.size {
			return threeDigits(value/unit.size) + " " + unit.name
		}
	}
	return amount(value)
}

// duration writes seconds to three digits, in the unit that suits them.
func duration(seconds float64) string {
	switch seconds = round(seconds, 3); {
	case seconds == 0 || seconds >= 1:
		return threeDigits(seconds) + " s"
	case seconds >= 1e-3:
		return threeDigits(seconds*1e3) + " ms"
	}
	return threeDigits(seconds*1e6) + " µs"
}

// percent writes a fraction to two decimals. Only 0 is written as 0.
func percent(fraction float64) string {
	switch {
	case fraction == 0:
		return "0%"
	case fraction > 0 && fraction < 0.00005:
		return "<0.01%"
	}
	return fmt.Sprintf("%.2f%%", 100*fraction)
}

func percentTick(fraction float64) string { return significant(100*fraction, 6) + "%" }

// count writes a number with its noun, such as "1 run" or "1,200 runs".
func count(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return whole(n) + " " + noun
}

// list joins words as in "a, b and c".
func list(words []string) string {
	if last := len(words) - 1; last > 0 {
		return strings.Join(words[:last], ", ") + " and " + words[last]
	}
	return strings.Join(words, "")
}

func whole(n int) string { return humanize.Comma(int64(n)) }

func share(part, all int) string { return whole(part) + " of " + whole(all) }

func capital(word string) string { return strings.ToUpper(word[:1]) + word[1:] }

// when returns text on a condition, and otherwise nothing.
func when(condition bool, text string) string {
	if condition {
		return text
	}
	return ""
}

// sentences joins those that are not empty.
func sentences(all ...string) string {
	return strings.Join(slices.DeleteFunc(slices.Clone(all), func(s string) bool { return s == "" }), " ")
}
