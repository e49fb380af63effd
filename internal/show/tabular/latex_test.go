package tabular

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

func TestLaTeXSpellsSignsAndAccents(t *testing.T) {
	const want = `$\alpha$ $\approx$ T${}^2$ Mor\'{e} Mor\'{e} \v{S}`
	if got := EscapeLaTeX("α ≈ T² Moré More\u0301 Š"); got != want {
		t.Errorf("wrote %s, want %s", got, want)
	}
}

func TestPDFLaTeXCompilesAnyText(t *testing.T) {
	if _, err := exec.LookPath("pdflatex"); err != nil {
		t.Skip("pdflatex is not installed")
	}
	table := Table{Header: []string{"text"}}
	table.Add(Text("倉庫 مصنع Склад 😀 Việt"))
	const endOfLatin = 0x250
	for r := range rune(endOfLatin) {
		table.Add(Text(string(r)))
	}
	for _, known := range []map[rune]string{latexText, latexMath} {
		for r := range known {
			table.Add(Text(string([]rune{r, r, 'a'})))
		}
	}
	var source strings.Builder
	source.WriteString(`\documentclass{article}\usepackage{booktabs}\begin{document}`)
	if err := table.WriteLaTeX(&source); err != nil {
		t.Fatal(err)
	}
	source.WriteString(`\end{document}`)
	dir := t.TempDir()
	if err := os.WriteFile(filepath.Join(dir, "table.tex"), []byte(source.String()), 0o666); err != nil {
		t.Fatal(err)
	}
	command := exec.Command("pdflatex", "-draftmode", "-halt-on-error", "-interaction=nonstopmode", "table.tex")
	command.Dir = dir
	if out, err := command.CombinedOutput(); err != nil {
		t.Errorf("%v\n%s", err, out)
	}
}
