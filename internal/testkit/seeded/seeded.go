// Package seeded fixes rapid's seed for the tests that import it, so that they are
// repeatable. To search further, pass -rapid.seed (0 draws one) and -rapid.checks,
// or set RAPID_SEED.
package seeded

import (
	"flag"
	"os"
	"strings"

	_ "pgregory.net/rapid" // defines the flags
)

// The command line is parsed later, so it overrides these.
func init() {
	for name, value := range map[string]string{"seed": "2012", "nofailfile": "true"} {
		if os.Getenv("RAPID_"+strings.ToUpper(name)) != "" {
			continue
		}
		if err := flag.Set("rapid."+name, value); err != nil {
			panic(err)
		}
	}
}
