package tabular

import (
	"fmt"
	"io"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// WriteLaTeX writes a tabular environment that needs the package booktabs.
func (t Table) WriteLaTeX(w io.Writer) error {
	var out strings.Builder
	out.WriteString(`\begin{tabular}{` + t.alignments("l", "r") + "}\n\\toprule\n")
	for i, line := range t.lines(EscapeLaTeX) {
		out.WriteString(strings.Join(line, " & ") + " \\\\\n")
		if i == 0 {
			out.WriteString("\\midrule\n")
		}
	}
	out.WriteString("\\bottomrule\n\\end{tabular}\n")
	_, err := io.WriteString(w, out.String())
	return err
}

// EscapeLaTeX keeps text from being read as LaTeX, and spells every character
// outside ASCII, so that pdfLaTeX compiles it without any package.
func EscapeLaTeX(s string) string {
	var out strings.Builder
	for _, r := range norm.NFC.String(s) {
		spelled, ok := spellLaTeX(r)
		if !ok {
			spelled = fmt.Sprintf(unspelled, r, r)
		}
		out.WriteString(spelled)
	}
	return out.String()
}

// unspelled gives a character itself to XeLaTeX and LuaLaTeX, which alone have
// \Umathchar, and its code to pdfLaTeX, which would stop at it.
const unspelled = `\ifdefined\Umathchar{}%c\else{[}%U]\fi{}`

func spellLaTeX(r rune) (spelled string, ok bool) {
	if spelled, ok := latexText[r]; ok {
		return spelled, true
	}
	if spelled, ok := latexMath[r]; ok {
		return "$" + spelled + "$", true
	}
	if r <= unicode.MaxASCII {
		return string(r), true
	}
	// What is left may be a Latin letter with accents.
	parts := []rune(norm.NFD.String(string(r)))
	if parts[0] > unicode.MaxASCII || !unicode.IsLetter(parts[0]) {
		return "", false
	}
	spelled = string(parts[0])
	for _, mark := range parts[1:] {
		accent, ok := latexAccents[mark]
		if !ok {
			return "", false
		}
		spelled = `\` + accent + "{" + spelled + "}"
	}
	return spelled, true
}

var latexText = map[rune]string{
	'&': `\&`, '%': `\%`, '$': `\$`, '#': `\#`, '_': `\_`, '{': `\{`, '}': `\}`,
	'\\': `\textbackslash{}`, '~': `\textasciitilde{}`, '^': `\textasciicircum{}`,
	'<': `\textless{}`, '>': `\textgreater{}`, '|': `\textbar{}`, '"': `\texttt{"}`,
	'[': "{[}", '*': "{*}", // at the start of a row these would belong to the \\ before
	'–': "--", '—': "---", '‘': "`", '’': "'", '“': "``", '”': "''", '…': `\ldots{}`, '\u00a0': "~",
	'ß': `\ss{}`, 'æ': `\ae{}`, 'Æ': `\AE{}`, 'œ': `\oe{}`, 'Œ': `\OE{}`, 'ø': `\o{}`, 'Ø': `\O{}`,
	'ł': `\l{}`, 'Ł': `\L{}`, 'ı': `\i{}`, '§': `\S{}`, '£': `\pounds{}`, '€': `\texteuro{}`,
}

var latexAccents = map[rune]string{
	'\u0300': "`", '\u0301': "'", '\u0302': "^", '\u0303': "~", '\u0304': "=", '\u0306': "u", '\u0307': ".",
	'\u0308': `"`, '\u030a': "r", '\u030b': "H", '\u030c': "v", '\u0323': "d", '\u0327': "c",
}

var latexMath = map[rune]string{
	'α': `\alpha`, 'β': `\beta`, 'γ': `\gamma`, 'δ': `\delta`, 'ε': `\varepsilon`, 'ϵ': `\epsilon`,
	'ζ': `\zeta`, 'η': `\eta`, 'θ': `\theta`, 'ι': `\iota`, 'κ': `\kappa`, 'λ': `\lambda`,
	'μ': `\mu`, 'µ': `\mu`, 'ν': `\nu`, 'ξ': `\xi`, 'π': `\pi`, 'ρ': `\rho`,
	'σ': `\sigma`, 'ς': `\varsigma`, 'τ': `\tau`, 'υ': `\upsilon`, 'φ': `\varphi`, 'ϕ': `\phi`,
	'χ': `\chi`, 'ψ': `\psi`, 'ω': `\omega`, 'Γ': `\Gamma`, 'Δ': `\Delta`, 'Θ': `\Theta`,
	'Λ': `\Lambda`, 'Ξ': `\Xi`, 'Π': `\Pi`, 'Σ': `\Sigma`, 'Υ': `\Upsilon`, 'Φ': `\Phi`,
	'Ψ': `\Psi`, 'Ω': `\Omega`, '≥': `\geq`, '≤': `\leq`, '≈': `\approx`, '≠': `\neq`,
	'≡': `\equiv`, '∼': `\sim`, '≪': `\ll`, '≫': `\gg`, '∝': `\propto`, '×': `\times`,
	'÷': `\div`, '±': `\pm`, '∓': `\mp`, '·': `\cdot`, '⋅': `\cdot`, '†': `\dagger`,
	'‡': `\ddagger`, '∞': `\infty`, '√': `\surd`, '∑': `\sum`, '∏': `\prod`, '∂': `\partial`,
	'∈': `\in`, '∉': `\notin`, '⊂': `\subset`, '⊆': `\subseteq`, '∪': `\cup`, '∩': `\cap`,
	'∅': `\emptyset`, '∀': `\forall`, '∃': `\exists`, '→': `\rightarrow`, '←': `\leftarrow`, '↔': `\leftrightarrow`,
	'⇒': `\Rightarrow`, '↑': `\uparrow`, '↓': `\downarrow`, '⌈': `\lceil`, '⌉': `\rceil`, '⌊': `\lfloor`,
	'⌋': `\rfloor`, 'ℓ': `\ell`, '•': `\bullet`, 'ο': `o`, '−': `-`, '′': `{}'`,
	'°': `{}^\circ`, '⁰': `{}^0`, '¹': `{}^1`, '²': `{}^2`, '³': `{}^3`, '⁴': `{}^4`,
	'⁵': `{}^5`, '⁶': `{}^6`, '⁷': `{}^7`, '⁸': `{}^8`, '⁹': `{}^9`, '₀': `{}_0`,
	'₁': `{}_1`, '₂': `{}_2`, '₃': `{}_3`, '₄': `{}_4`, '₅': `{}_5`, '₆': `{}_6`,
	'₇': `{}_7`, '₈': `{}_8`, '₉': `{}_9`,
}
