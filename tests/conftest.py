import pytest


def pytest_addoption(parser):
    parser.addoption("--lint", action="store_true", help="also run the linters")
    parser.addoption("--long", action="store_true", help="also run the long sweeps")


def pytest_configure(config):
    config.addinivalue_line("markers", "lint: runs with --lint")
    config.addinivalue_line("markers", "accuracy: a long comparison, for one release of OpenFOAM")
    config.addinivalue_line("markers", "slow: runs with --long")


def pytest_collection_modifyitems(config, items):
    if not config.getoption("lint"):
        items[:] = [item for item in items if not item.get_closest_marker("lint")]
    for item in items:
        if item.get_closest_marker("slow") and not config.getoption("long"):
            item.add_marker(pytest.mark.skip("runs with --long"))


@pytest.fixture
def long(request):
    return request.config.getoption("long")


def pytest_unconfigure(config):
    reporter = config.pluginmanager.get_plugin("terminalreporter")
    if reporter:
        count = {key: len(reporter.stats.get(key, [])) for key in ("passed", "failed", "error")}
        print(f"{count['passed']} passed, {count['failed'] + count['error']} failed")
