package jsontree

import (
	"errors"
	"fmt"
	"io"
	"regexp"
	"strings"
	"sync"

	"go.yaml.in/yaml/v3"
)

// slip is a way in which people break a line of YAML. The parser's own words for it help nobody.
type slip struct {
	pattern *regexp.Regexp
	advice  string // in which $1 and $2 are the key and its value
}

var slips = sync.OnceValue(func() []slip {
	const key = `^[\s-]*([\w$./-]+):`
	return []slip{
		{regexp.MustCompile(`^ *\t\s*\S`), "it is indented with a tab; use spaces"},
		{regexp.MustCompile(key + `\s+"(.*\\.*)"`), `in double quotes a backslash has a meaning; write $1: '$2'`},
		{regexp.MustCompile(key + `\s+("[^"']*"\.[^']*|[*?][^']*"[^']*)$`), `a path with double quotes needs single ones around it; write $1: '$2'`},
		{regexp.MustCompile(key + `\s+('.*'.*')$`), `the quote inside ends the value; put the value in double quotes`},
		{regexp.MustCompile(key + `\s+(["'].*)$`), `the quotes in the value of $1 do not enclose it; close them, or put all of it in the other kind`},
		{regexp.MustCompile(key + `\s+([,@%*&!|>?:\]}` + "`" + `-].*)$`), `a bare value cannot start with that sign; write $1: "$2"`},
		{regexp.MustCompile(key + `\s+([^\[{].*:(?:\s.*)?)$`), `a bare value cannot hold a colon; write $1: "$2"`},
		{regexp.MustCompile(key + `\s+([\[{].*)$`), `a value that starts with a bracket is a list or a table; if it is text, write $1: "$2"`},
		{regexp.MustCompile(key + `([^\s/].*)$`), `a plain space must follow the colon; write $1: $2`},
		{regexp.MustCompile(`^\s*([\w-]+)\s*=\s*(.*)$`), `a key ends in a colon; write $1: $2`},
	}
})

// explainYAML names the first line with a known slip. The parser often names an earlier line, and never a later one.
func explainYAML(source string, cause error) error {
	problem := strings.TrimPrefix(cause.Error(), "yaml: ")
	var named int
	_, _ = fmt.Sscanf(problem, "line %d", &named) // not every error has one
	lines := strings.Split(source, "\n")
	for i := max(named-2, 0); i < len(lines); i++ {
		line := strings.TrimRight(lines[i], " \t\r")
		if advice := AdviceFor(line); advice != "" {
			return fmt.Errorf("not valid YAML: line %d: %s", i+1, advice)
		}
	}
	return errors.New("not valid YAML: " + problem)
}

// AdviceFor says how to mend a line of YAML that is no key with a value, or returns "".
func AdviceFor(line string) string {
	var pair map[string]yaml.Node
	if yaml.Unmarshal([]byte(strings.TrimLeft(line, " -")), &pair) == nil {
		return ""
	}
	if advice := adviceInBrackets(line); advice != "" {
		return advice
	}
	if isUnclosed(line) {
		return ""
	}
	for _, s := range slips() {
		if match := s.pattern.FindStringSubmatchIndex(line); match != nil {
			return string(s.pattern.ExpandString(nil, s.advice, line, match))
		}
	}
	return ""
}

// bracketed finds a line whose value is a table or a list in brackets, with what is inside them.
var bracketed = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`^[\s-]*(?:[\w$./-]+:\s+)?(\{.*:.*|\[.*)$`) })

// adviceInBrackets names the value or the key inside {…} or […] that needs quotes: the one whose quoting mends the line.
func adviceInBrackets(line string) string {
	const longestLine = 400 // each try parses it
	match := bracketed().FindStringSubmatch(line)
	if match == nil || len(line) > longestLine {
		return ""
	}
	text, culprit := match[1], ""
	for from := 1; from < len(text); from++ {
		if !startsItem(text, from) {
			continue
		}
		for to := from + 1; to < len(text); to++ {
			item := text[from:to]
			if !endsItem(text, to) || (culprit != "" && len(item) >= len(culprit)) {
				continue
			}
			var mended yaml.Node
			if yaml.Unmarshal([]byte(text[:from]+inSingleQuotes(item)+text[to:]), &mended) == nil {
				culprit = item
			}
		}
	}
	if culprit == "" {
		return ""
	}
	return `inside brackets, what starts with * or holds a double quote, a colon, a comma, ? or # needs single quotes; write ` + inSingleQuotes(culprit)
}

func startsItem(text string, at int) bool {
	before := strings.TrimRight(text[:at], " ")
	followsKey := strings.HasSuffix(before, ":") && len(before) < at
	return !strings.ContainsAny(text[at:at+1], " {[") && (followsKey || strings.ContainsAny(before[len(before)-1:], "{[,"))
}

func endsItem(text string, at int) bool {
	rest := strings.TrimLeft(text[at:], " ")
	return text[at-1] != ' ' && (strings.HasPrefix(rest, ": ") || strings.IndexAny(rest, ",]}") == 0)
}

func inSingleQuotes(text string) string { return "'" + strings.ReplaceAll(text, "'", "''") + "'" }

// isUnclosed is true of a line that opens a table or a list for the next to go on with.
func isUnclosed(line string) bool {
	return bracketed().MatchString(line) && strings.ContainsAny(line[len(line)-1:], ",{[")
}

// doubtsAbout finds text that YAML has taken for a comment, a tag or an anchor.
func doubtsAbout(document *yaml.Node) (doubts []string) {
	nodes := flatten(nil, document)
	isUsed := map[*yaml.Node]bool{}
	for _, n := range nodes {
		isUsed[n.Alias] = true
	}
	for _, n := range nodes {
		lost := ""
		switch {
		case n.Kind != yaml.ScalarNode:
		case n.Style == 0 && looksLikeText(n.LineComment):
			lost = n.LineComment
		case n.Anchor != "" && !isUsed[n]:
			lost = "&" + n.Anchor
		case strings.HasPrefix(n.Tag, "!") && !strings.HasPrefix(n.Tag, "!!"):
			lost = n.Tag
		case n.Style == 0 && strings.HasPrefix(n.Value, "“") && strings.HasSuffix(n.Value, "”"):
			doubts = append(doubts, fmt.Sprintf(`line %d: curly quotes are part of the text; to enclose it, use straight ones`, n.Line))
		}
		if lost != "" {
			doubts = append(doubts, fmt.Sprintf("line %d: %.40q is not read as text; to keep it, put the whole value in quotes", n.Line, lost))
		}
	}
	return doubts
}

func flatten(nodes []*yaml.Node, n *yaml.Node) []*yaml.Node {
	nodes = append(nodes, n)
	for _, inner := range n.Content {
		nodes = flatten(nodes, inner)
	}
	return nodes
}

// looksLikeText is true of the #4 in "12 High St #4". A comment has a space after its #.
func looksLikeText(comment string) bool {
	rest := strings.TrimLeft(comment, "#")
	return rest != "" && rest[0] != ' ' && rest[0] != '\t'
}

func doubtsAboutTheRest(decoder *yaml.Decoder) []string {
	const advice = `what follows "---" is a second document, and is not read; remove that line to join the two`
	for {
		var next yaml.Node
		switch err := decoder.Decode(&next); {
		case errors.Is(err, io.EOF):
			return nil
		case err != nil:
			return []string{advice}
		case next.Content[0].Tag != "!!null":
			return []string{fmt.Sprintf("line %d: %s", next.Line, advice)}
		}
	}
}

// Repeats names each key that an object of the tree has twice.
func (n *Node) Repeats() (repeats []string) {
	seen := make(map[string]bool, len(n.Kids))
	for i := range n.Kids {
		kid := &n.Kids[i]
		key := string(fold(nil, kid.Key))
		if n.Kind == Object && seen[key] {
			repeats = append(repeats, kid.place()+fmt.Sprintf("%.60s is given twice, and the later one wins; keep only one", kid.Key))
		}
		seen[key] = true
		repeats = append(repeats, kid.Repeats()...)
	}
	return repeats
}

func (n *Node) place() string {
	if n.Line == 0 {
		return ""
	}
	return fmt.Sprintf("line %d: ", n.Line)
}
