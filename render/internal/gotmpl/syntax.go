package gotmpl

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"
	"sync"
	"text/template/parse"
	"unicode"

	"github.com/receiptgen/receiptgen/render/internal/engine"
	"github.com/receiptgen/receiptgen/render/internal/source"
)

// parseFile goes on past a missing or a stray {{end}}, so that one run of the
// linter finds the other mistakes too.
func parseFile(file *source.File, analysis *engine.Analysis) map[string]*parse.Tree {
	trees, err := parseText(file.Name, file.Text)
	if err == nil {
		return trees
	}
	if !strayCharacter().MatchString(err.Error()) { // that is the cause, and no block can be told until it is gone
		if trees, err = parseText(file.Name, balance(file, analysis)); err == nil {
			return trees
		}
	}
	at, message := placeSyntaxError(file, err)
	analysis.Report(at, engine.Fatal, "%s", message)
	return nil
}

func parseText(name, text string) (map[string]*parse.Tree, error) {
	tree, trees := parse.New(name), map[string]*parse.Tree{}
	tree.Mode = parse.SkipFuncCheck // the checker does that, with a suggestion
	_, err := tree.Parse(text, "", "", trees)
	return trees, err
}

var blockKeyword = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`(?s)\{\{-?\s*(?:/\*.*?\*/|(if|range|with|block|define|end)\b.*?)\s*-?\}\}`)
})

// balance reports each unpaired block keyword, and returns the text without those faults.
func balance(file *source.File, analysis *engine.Analysis) string {
	mended := []byte(file.Text)
	var open [][]int
	for _, match := range blockKeyword().FindAllStringSubmatchIndex(file.Text, -1) {
		switch {
		case match[2] < 0:
		case file.Text[match[2]:match[3]] != "end":
			open = append(open, match)
		case len(open) > 0:
			open = open[:len(open)-1]
		default:
			analysis.Report(source.Position{File: file, Offset: match[0]}, engine.Fatal, "{{end}} closes nothing")
			copy(mended[match[0]:], strings.Repeat(" ", match[1]-match[0]))
		}
	}
	for _, match := range open {
		analysis.Report(source.Position{File: file, Offset: match[0]}, engine.Fatal, "{{%s}} is never closed with {{end}}", file.Text[match[2]:match[3]])
	}
	return string(mended) + strings.Repeat("{{end}}", len(open))
}

// placeSyntaxError turns the parser's "template: name:14: message" into the
// position of the action at fault.
func placeSyntaxError(file *source.File, err error) (source.Position, string) {
	lineText, message, _ := strings.Cut(strings.TrimPrefix(err.Error(), "template: "+file.Name+":"), ": ")
	if before, started, found := strings.Cut(message, " started at "+file.Name+":"); found {
		lineText = started
		message = before
	}
	number, _ := strconv.Atoi(lineText)
	start := lineStart(file.Text, number)
	line, _, _ := strings.Cut(file.Text[start:], "\n")
	column := max(0, strings.Index(line, "{{"))
	for from := column; ; {
		next := strings.Index(line[min(len(line), from+2):], "{{")
		if next < 0 {
			break
		}
		from += 2 + next
		// The fault lies further on if the text up to here fails only for being cut short.
		if _, err := parseText(file.Name, file.Text[:start+from]); err != nil && !strings.HasSuffix(err.Error(), "unexpected EOF") || from > 2000 {
			break
		}
		column = from
	}
	if code := strayCharacter().FindStringSubmatch(message); code != nil {
		return explainCharacter(file, start+column, code[1], message)
	}
	return source.Position{File: file, Offset: start + column}, message
}

var strayCharacter = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`character.* U\+([0-9A-F]{4,6})`) })

// explainCharacter points at a character that came with text from a web page or a word processor.
func explainCharacter(file *source.File, action int, code, message string) (source.Position, string) {
	number, _ := strconv.ParseInt(code, 16, 32)
	character := rune(number)
	at := source.Position{File: file, Offset: action + max(0, strings.IndexRune(file.Text[action:], character))}
	switch {
	case unicode.IsSpace(character):
		return at, fmt.Sprintf("a no-break or other special space (U+%s) is inside {{ }}, as in text from a web page; type a plain space", code)
	case unicode.Is(unicode.Cf, character):
		return at, fmt.Sprintf("an invisible character (U+%s) is inside {{ }}; delete it, or type the action anew", code)
	case unicode.In(character, unicode.Pi, unicode.Pf):
		return at, fmt.Sprintf(`a curly quote (%c) is inside {{ }}; type a straight one (")`, character)
	}
	return at, message
}

func lineStart(text string, number int) (offset int) {
	for line := range strings.Lines(text) {
		if number--; number <= 0 {
			break
		}
		offset += len(line)
	}
	return offset
}
