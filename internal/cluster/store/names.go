package store

import (
	"cmp"
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strings"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
)

// digestInName is how much of the digest goes into the parts' names.
const digestInName = 8

// partSuffix matches what partName adds to a prefix.
var partSuffix = regexp.MustCompile(fmt.Sprintf(`-([0-9a-f]{%d})-\d+$`, digestInName))

func partName(prefix, sha256 string, index int) string {
	return fmt.Sprintf("%s-%s-%d", prefix, sha256[:digestInName], index)
}

// IsPartName reports whether Pack could have given a name.
func IsPartName(name string) bool { return partSuffix.MatchString(name) }

// GroupParts sorts the names of parts into those of each value, in their order.
func GroupParts(names []string) (groups [][]string) {
	byValue := map[string][]string{}
	for _, name := range names {
		value := name[:strings.LastIndex(name, "-")]
		byValue[value] = append(byValue[value], name)
	}
	for _, value := range slices.Sorted(maps.Keys(byValue)) {
		byNumber := func(a, b string) int { return cmp.Or(cmp.Compare(len(a), len(b)), cmp.Compare(a, b)) }
		groups = append(groups, slices.SortedFunc(slices.Values(byValue[value]), byNumber))
	}
	return groups
}

// Identify returns a reference to the value in a group of parts, and its compressed size.
// It returns ErrDamaged unless the parts have the digest that their names begin to give.
func Identify(parts []string, get Getter) (_ v1alpha1.Stored, size int, _ error) {
	stored := v1alpha1.Stored{ConfigMaps: parts}
	packed, err := join(stored, get)
	stored.SHA256 = digest(packed)
	if err == nil && !strings.HasPrefix(stored.SHA256, partSuffix.FindStringSubmatch(parts[0])[1]) {
		err = ErrDamaged
	}
	return stored, len(packed), err
}
