package text

import (
	"fmt"
	"strings"
)

// Or writes choices as "a, b or c", each through a format such as "%q".
func Or[S ~string](format string, choices []S) string {
	words := make([]string, len(choices))
	for i, choice := range choices {
		words[i] = fmt.Sprintf(format, choice)
	}
	last := len(words) - 1
	if last < 1 {
		return strings.Join(words, "")
	}
	return strings.Join(words[:last], ", ") + " or " + words[last]
}
