// dlclark/regexp2 in its RE2 mode as a rexam adapter (see docs/protocol.md).
package main

import (
	"encoding/json"
	"log"
	"os"

	"github.com/dlclark/regexp2/v2"
)

type request struct {
	Op, Pattern, Flags, Template string
	Subjects                     []string
	Limit                        *int
}

type object = map[string]any

func spans(match *regexp2.Match) (all [][]int) {
	for _, group := range match.Groups() {
		var span []int
		if len(group.Captures) > 0 {
			span = []int{group.RuneIndex, group.RuneIndex + group.RuneLength}
		}
		all = append(all, span)
	}
	return all
}

func result(re *regexp2.Regexp, subject string, req *request) (any, error) {
	if req.Op == "replace" && req.Limit != nil {
		return re.Replace(subject, req.Template, -1, *req.Limit)
	} else if req.Op == "replace" {
		return re.Replace(subject, req.Template, -1, -1)
	}
	matches := []any{}
	match, err := re.FindStringMatch(subject)
	for ; match != nil; match, err = re.FindNextMatch(match) {
		if req.Op == "find" {
			return spans(match), nil
		}
		matches = append(matches, spans(match))
	}
	if req.Op == "find" {
		return nil, err
	}
	return matches, err
}

func answer(req *request) object {
	if req.Op == "hello" {
		ops := []string{"find", "find_all", "replace"}
		return object{"name": "regexp2", "version": "2.14.0", "ops": ops, "offsets": "codepoint"}
	}
	if req.Flags != "" {
		req.Pattern = "(?" + req.Flags + ")" + req.Pattern
	}
	re, err := regexp2.Compile(req.Pattern, regexp2.RE2)
	results := make([]any, len(req.Subjects))
	for i := 0; err == nil && i < len(results); i++ {
		results[i], err = result(re, req.Subjects[i], req)
	}
	if err == regexp2.ErrBacktrackingStackLimit {
		return object{"error": "limit", "message": err.Error()}
	} else if err != nil {
		return object{"error": "syntax", "message": err.Error()}
	}
	return object{"results": results}
}

func main() {
	input, output := json.NewDecoder(os.Stdin), json.NewEncoder(os.Stdout)
	for input.More() {
		var req request
		if err := input.Decode(&req); err != nil {
			log.Fatal("bad request: ", err)
		}
		if err := output.Encode(answer(&req)); err != nil {
			log.Fatal(err)
		}
	}
}
