// Go's regexp package as a rexam adapter (see docs/protocol.md).
//
// A panic in the package is not recovered: the process dies, and rexam reports a crash.
package main

import (
	"encoding/json"
	"errors"
	"io"
	"log"
	"os"
	"regexp"
	"regexp/syntax"
	"runtime"
	"strings"
	"unicode"
)

type request struct {
	Op       string   `json:"op"`
	Pattern  string   `json:"pattern"`
	Flags    string   `json:"flags"`
	Subjects []string `json:"subjects"`
	Template string   `json:"template"`
	Limit    *int     `json:"limit"`
}

type object = map[string]any

// The value of syntax.ErrLarge, which Go 1.19 does not export.
const tooLarge syntax.ErrorCode = "expression too large"

var operations = map[string]func(re *regexp.Regexp, subject string, req *request) any{
	"find":     find,
	"find_all": findAll,
	"replace":  replace,
	"split":    split,
	"extract":  extract,
}

func spans(offsets []int) [][]int {
	var groups [][]int
	for i := 0; i < len(offsets); i += 2 {
		if offsets[i] < 0 {
			groups = append(groups, nil)
		} else {
			groups = append(groups, offsets[i:i+2])
		}
	}
	return groups
}

func find(re *regexp.Regexp, subject string, _ *request) any {
	return spans(re.FindStringSubmatchIndex(subject))
}

func findAll(re *regexp.Regexp, subject string, _ *request) any {
	matches := []any{}
	for _, offsets := range re.FindAllStringSubmatchIndex(subject, -1) {
		matches = append(matches, spans(offsets))
	}
	return matches
}

func replace(re *regexp.Regexp, subject string, req *request) any {
	if req.Limit == nil {
		return re.ReplaceAllString(subject, req.Template)
	}
	var result []byte
	done := 0
	for _, offsets := range re.FindAllStringSubmatchIndex(subject, *req.Limit) {
		result = append(result, subject[done:offsets[0]]...)
		result = re.ExpandString(result, req.Template, subject, offsets)
		done = offsets[1]
	}
	return string(result) + subject[done:]
}

func split(re *regexp.Regexp, subject string, _ *request) any {
	return re.Split(subject, -1)
}

// extract gives the value of Terraform's regex function: the match if there are no groups, else
// a list of the unnamed groups or a map of the named ones.
func extract(re *regexp.Regexp, subject string, _ *request) any {
	groups := spans(re.FindStringSubmatchIndex(subject))
	if groups == nil {
		return nil
	}
	texts := make([]any, len(groups))
	for i, span := range groups {
		if span != nil {
			texts[i] = subject[span[0]:span[1]]
		}
	}
	if re.NumSubexp() == 0 {
		return texts[0]
	}
	if namedGroups(re) == 0 {
		return texts[1:]
	}
	record := object{}
	for i, name := range re.SubexpNames()[1:] {
		record[name] = texts[i+1]
	}
	return record
}

func namedGroups(re *regexp.Regexp) (count int) {
	for _, name := range re.SubexpNames() {
		if name != "" {
			count++
		}
	}
	return count
}

func compile(req *request) (*regexp.Regexp, error) {
	pattern := req.Pattern
	if req.Flags != "" {
		if strings.TrimFunc(req.Flags, unicode.IsLetter) != "" {
			return nil, errors.New("flags must be letters: " + req.Flags)
		}
		pattern = "(?" + req.Flags + ")" + pattern
	}
	re, err := regexp.Compile(pattern)
	if err != nil {
		return nil, err
	}
	if req.Pattern == "" {
		// Flags change nothing here, and Split would take them for a pattern that is not empty.
		re = regexp.MustCompile("")
	}
	if named := namedGroups(re); req.Op == "extract" && named > 0 && named < re.NumSubexp() {
		return nil, errors.New("Terraform cannot mix named and unnamed groups")
	}
	return re, nil
}

func answer(req *request) object {
	if req.Op == "hello" {
		return object{
			"name":    "go",
			"version": strings.TrimPrefix(runtime.Version(), "go"),
			"unicode": unicode.Version,
			"dialect": "go",
			"ops":     []string{"find", "find_all", "replace", "split", "extract"},
			"offsets": "utf8",
		}
	}
	operation, offered := operations[req.Op]
	if !offered {
		return object{"error": "unsupported"}
	}
	re, err := compile(req)
	if err != nil {
		var cause *syntax.Error
		if errors.As(err, &cause) && cause.Code == tooLarge {
			return object{"error": "limit", "message": err.Error()}
		}
		return object{"error": "syntax", "message": err.Error()}
	}
	results := make([]any, len(req.Subjects))
	for i, subject := range req.Subjects {
		results[i] = operation(re, subject, req)
	}
	return object{"results": results}
}

func main() {
	input, output := json.NewDecoder(os.Stdin), json.NewEncoder(os.Stdout)
	for {
		var req request
		if err := input.Decode(&req); errors.Is(err, io.EOF) {
			return
		} else if err != nil {
			log.Fatal("bad request: ", err)
		}
		if err := output.Encode(answer(&req)); err != nil {
			log.Fatal(err)
		}
	}
}
