package scheduling_test

import "testing"

func TestABadNonBindingFieldIsToldTheFieldAndTheCause(t *testing.T) {
	withWBS := func(elements string) string {
		return "projects: [{name: shed, wbs: [" + elements + "], activities: [{name: dig, duration: 1, wbs: civil}]}]"
	}
	withActivity := func(fields string) string { return problem("", "{name: dig, duration: 1, "+fields+"}") }
	withStated := func(stated string) string {
		return problem("resources: [{name: crew, capacity: 1, changes: [{from: 0, capacity: 2, stated: "+stated+"}]}]", dig)
	}
	wantRefusals(t, []refusal{
		{"no code", withWBS(`{code: civil}, {code: ""}`), []string{"wbs[1].code", "required"}},
		{"a code twice", withWBS("{code: civil}, {code: civil}"), []string{"wbs[1].code", "already the code of item 0"}},
		{"an unknown parent", withWBS("{code: civil, parent: all}"), []string{"wbs[0].parent", `"all"`}},
		{"a later parent", withWBS("{code: civil, parent: all}, {code: all}"), []string{"wbs[0].parent", "after its parent"}},
		{"its own parent", withWBS("{code: civil, parent: civil}"), []string{"wbs[0].parent", "after its parent"}},
		{"an unknown element", withWBS("{code: civils}"), []string{"activities[0].wbs", `"civils"`}},
		{"an actual date", withActivity("progress: {actualFinish: 1/3/27}"), []string{"progress.actualFinish", "2027-01-04 08:00"}},
		{"a baseline's date", withActivity("approvedBaseline: {start: '2027-03-01 25:00'}"), []string{"approvedBaseline.start", "not a date"}},
		{"a percentage", withActivity("progress: {percentComplete: 101}"), []string{"percentComplete", "from 0 to 100"}},
		{"a remaining duration", withActivity("progress: {remainingDuration: -1}"), []string{"remainingDuration", "negative"}},
		{"a negative stated capacity", withStated("-1"), []string{"changes[0].stated", "negative"}},
		{"more stated than offered", withStated("3"), []string{"changes[0].stated", "above the change's capacity of 2"}},
		{"the file's finish", problem("import: {finish: soon}", dig), []string{"import.finish", "not a date"}},
		{"the file's digest", problem("import: {sha256: abcd}", dig), []string{"import.sha256", "64"}},
		{"an empty note", problem(`import: {notes: [{message: ""}]}`, dig), []string{"notes[0].message", "required"}},
	})
}
