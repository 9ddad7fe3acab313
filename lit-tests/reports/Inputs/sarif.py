"""Checks a SARIF file for what code scanning relies on, and prints its results for FileCheck."""
import json
import sys
from pathlib import Path
from urllib.parse import unquote_to_bytes

log = json.loads(Path(sys.argv[1]).read_text(encoding="utf-8"))
assert log["version"] == "2.1.0"
(run,) = log["runs"]
rules = run["tool"]["driver"]["rules"]
assert len({rule["id"] for rule in rules}) == len(rules)
for rule in rules:
    for part in "shortDescription", "fullDescription":
        assert 12 < len(rule[part]["text"]) <= 1024, rule
    assert rule["help"]["text"] and "](" not in rule["help"]["markdown"], rule
    assert rule["defaultConfiguration"]["level"] in ("error", "warning", "note")


def spell(artifact, region):
    base = run["originalUriBaseIds"].get(artifact.get("uriBaseId"), {"uri": ""})["uri"]
    assert open(unquote_to_bytes((base + artifact["uri"]).removeprefix("file://")))
    numbers = [region[key] for key in ("startLine", "startColumn", "endLine", "endColumn")
               if key in region]
    assert min(numbers) >= 1
    return ":".join([artifact["uri"], *map(str, numbers)])


def place(location):
    physical = location["physicalLocation"]
    return spell(physical["artifactLocation"], physical["region"])


print("successful:", run["invocations"][0]["executionSuccessful"])
for result in run["results"]:
    assert rules[result["ruleIndex"]]["id"] == result["ruleId"]
    print(result["level"], result["ruleId"], place(result["locations"][0]),
          result["message"]["text"])
    print(" fingerprint", result["partialFingerprints"]["primaryLocationLineHash"])
    for note in result.get("relatedLocations", []):
        print(" note", place(note), note["message"]["text"])
    for flow in result.get("codeFlows", []):
        for step in flow["threadFlows"][0]["locations"]:
            print(" step", place(step["location"]), step["location"]["message"]["text"],
                  {name: part["text"] for name, part in step["state"].items()})
    for fix in result.get("fixes", []):
        for change in fix["artifactChanges"]:
            for edit in change["replacements"]:
                print(" fix", spell(change["artifactLocation"], edit["deletedRegion"]),
                      edit["insertedContent"]["text"])
print(json.dumps(run["properties"], sort_keys=True))
