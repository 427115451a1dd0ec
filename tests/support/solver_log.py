"""Reads the model's lines in a solver's log."""

import re


def printed(log):
    """The printed sprayFlameletCoeffs."""
    return re.search(r"\nsprayFlameletCoeffs\n{.*?\n}", log, re.S)[0]


def inferred(log):
    return dict(re.findall(r"^ +(\w+) +(.*?);? // inferred$", printed(log), re.M))


def all_warnings(log):
    return re.findall(r"FOAM Warning : *sprayFlamelet: (.*)", log)


def audit_warnings(log):
    return [text for text in all_warnings(log) if re.match("the balance of|.* have burnt", text)]


def warnings(log):
    """Those about the case's settings, which hold however short or unconverged the run."""
    return [text for text in all_warnings(log) if text not in audit_warnings(log)]
