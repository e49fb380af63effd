package format

import (
	"slices"
	"strconv"
	"strings"
	"sync"
	"unicode"

	"github.com/agnivade/levenshtein"
	"golang.org/x/text/unicode/norm"

	"github.com/lotbench/lotbench/model"
	"github.com/lotbench/lotbench/model/internal/field"
)

// heading is what a header says.
type heading struct {
	field  string // "" if it names none
	scope  string // "mode" or "level", with a number from 1
	number int
	near   string // the field that it seems to misspell
	within string // a field that is one of its words
	label  bool   // it names periods
}

// spellings maps headers, in lower case and without spaces, to fields.
var spellings = sync.OnceValue(func() map[string]string {
	all := map[string]string{}
	for _, f := range append(field.Of(&model.Instance{}), field.Of(&model.Source{})...) {
		word := strings.ReplaceAll(f.Name, "_", "")
		switch f.Pointer.(type) {
		case *string, *model.Kind, *[]model.Source:
		case *model.Series[float64]:
			all[word] = f.Name
			if stem := strings.TrimSuffix(word, "cost"); !strings.Contains(word, "energy") {
				all[stem+"cost"], all[stem+"costs"] = f.Name, f.Name
			}
		default:
			all[word] = f.Name
		}
	}
	return all
})

var labelWords = []string{"period", "label", "t", "time", "date", "day", "week", "month", "quarter", "year"}

// headerWords splits a header into lower-case words and numbers.
func headerWords(header string) []string {
	var words []string
	previous := ' '
	for _, r := range strings.ToLower(norm.NFKC.String(header)) {
		switch {
		case unicode.Is(unicode.Cf, r):
			continue
		case !unicode.IsLetter(r) && !unicode.IsDigit(r):
			r = ' '
		case previous == ' ' || unicode.IsDigit(r) != unicode.IsDigit(previous):
			words = append(words, string(r))
		default:
			words[len(words)-1] += string(r)
		}
		previous = r
	}
	return words
}

// readHeading takes any letter case and spacing, "cost" after the name of one,
// "mode 2" or "level 2" anywhere, and a unit in brackets or after "per".
func readHeading(header string) heading {
	const longest = 100
	var h heading
	if len(header) > longest {
		return h
	}
	words := h.takeScope(headerWords(header))
	h.field = spellings()[strings.Join(words, "")]
	if bare, _, bracketed := strings.Cut(strings.ReplaceAll(header, "[", "("), "("); h.field == "" && bracketed {
		words = new(heading).takeScope(headerWords(bare))
	}
	if i := slices.Index(words, "per"); i > 0 {
		words = words[:i]
	}
	joined := strings.Join(words, "")
	if h.field == "" {
		h.field = spellings()[joined]
	}
	if h.field != "" || joined == "" {
		return h
	}
	h.label = slices.Contains(labelWords, words[0])
	fewest := 3
	for spelling, name := range spellings() {
		edits := levenshtein.ComputeDistance(joined, spelling)
		if edits == 2 && sorted(joined) == sorted(spelling) {
			edits = 1 // two letters swapped
		}
		if edits <= 1+len(spelling)/7 && (edits < fewest || edits == fewest && name < h.near) {
			h.near, fewest = name, edits
		}
	}
	for i := range words {
		for end := min(i+2, len(words)); end > i && h.within == ""; end-- {
			h.within = spellings()[strings.Join(words[i:end], "")]
		}
	}
	return h
}

func (h *heading) takeScope(words []string) []string {
	for i := 0; i+1 < len(words); i++ {
		scope := strings.TrimSuffix(words[i], "s")
		if number, err := strconv.Atoi(words[i+1]); err == nil && (scope == "mode" || scope == "level") {
			h.scope, h.number = scope, number
			return slices.Delete(words, i, i+2)
		}
	}
	return words
}

func sorted(word string) string {
	letters := []rune(word)
	slices.Sort(letters)
	return string(letters)
}

// same reports whether two headers differ only in case and spacing.
func same(a, b string) bool {
	return a == b || len(headerWords(a)) > 0 && slices.Equal(headerWords(a), headerWords(b))
}
