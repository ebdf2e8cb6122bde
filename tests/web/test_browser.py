"""The site in Chromium, used as a student would."""

import pytest
from playwright.sync_api import expect, sync_playwright

from probgen.problems.bank import Bank

expect.set_options(timeout=60_000)


@pytest.fixture(scope="module")
def browser(program):
    chromium = program("chromium", "chromium-browser", "google-chrome")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=chromium)


@pytest.fixture
def page(browser, site):
    """Any script error, or anything that the content security policy blocks, fails the test."""
    context = browser.new_context(base_url=str(site.base_url))
    page, faults = context.new_page(), []
    page.on("pageerror", faults.append)
    page.on("console", lambda message: "Content Security Policy" in message.text and faults.append(message.text))
    yield page
    context.close()
    assert faults == []


def answer(page, text):
    page.locator(".part input").fill(text)
    page.keyboard.press("Enter")


def test_wrong_then_diagnosis_then_right(page, problem):
    right = problem.parts[0].answer
    page.goto("/")
    page.get_by_label("Code from a printed sheet").fill(problem.code.lower())
    page.keyboard.press("Enter")
    expect(page.locator(".statement math").first).to_be_visible()

    page.locator(".part input").fill(f"-({right})")
    expect(page.locator(".preview math").first).to_contain_text("δ")
    expect(page.locator(".verdict")).to_have_count(0)
    page.keyboard.press("Enter")
    expect(page.locator(".verdict")).to_contain_text("Not right yet")
    expect(page.locator(".verdict")).to_contain_text("sign")
    expect(page.locator(".plot svg")).to_be_visible()
    assert "right answer" not in page.locator(".plot svg").get_attribute("aria-label")

    answer(page, right)
    expect(page.locator(".verdict")).to_contain_text("Correct")
    expect(page.locator(".plot")).to_be_hidden()
    page.reload()
    expect(page.locator(".part input")).to_have_value(right)
    expect(page.locator("#summary")).to_contain_text("Solved")
    page.goto("/t/z")
    expect(page.locator("[data-template='z.inverse'] .status")).to_have_text("learning")


def test_by_keyboard_an_unreadable_answer_costs_nothing_and_the_level_goes_up(page, problem):
    page.goto(f"/p/{problem.code}")
    expect(page.locator(".part input")).to_be_focused()
    page.keyboard.type("<img src=x onerror=alert(1)>\n")
    expect(page.locator(".verdict")).to_contain_text("costs no try")
    expect(page.locator(".verdict pre")).to_contain_text("<img src=x")
    expect(page.locator(".part img")).to_have_count(0)

    page.keyboard.press("ControlOrMeta+a")
    page.keyboard.type(problem.parts[0].answer + "\n")
    expect(page.get_by_text("Next problem")).to_be_focused()
    page.keyboard.press("Tab")
    page.keyboard.press("Enter")
    expect(page.locator(".facts")).to_contain_text("Level 3")


def test_hints_the_right_plot_and_the_steps_come_on_request(page, problem):
    page.goto(f"/p/{problem.code}")
    page.get_by_text("Show a hint").click()
    expect(page.locator("#hints li")).to_have_count(1)
    answer(page, "u[n]")
    page.get_by_text("Show the right answer over mine").click()
    expect(page.locator(".plot svg[aria-label*='right answer']")).to_be_visible()
    page.get_by_text("Show the solution step by step").click()
    expect(page.locator(".steps > li")).to_have_count(1)
    expect(page.locator(".boxed")).to_have_count(0)
    page.get_by_text("Show all steps").click()
    expect(page.locator(".typed code")).to_have_text(problem.parts[0].answer)
    page.goto("/")
    expect(page.locator("#due")).to_contain_text(problem.title)


def test_own_numbers(page, problem):
    page.goto(f"/p/{problem.code}")
    page.get_by_text("Solve with my own numbers").click()
    page.locator("[name=X]").fill("z/(z-1/3)")
    page.locator("[name=roc]").fill("|z|>1/3")
    page.keyboard.press("Enter")
    expect(page.locator(".facts")).to_contain_text("Your own numbers")
    page.wait_for_load_state()
    answer(page, "3^-n u[n]")
    expect(page.locator(".verdict")).to_contain_text("Correct")


def test_a_figure_fits_a_dark_phone(page):
    page.set_viewport_size({"width": 360, "height": 700})
    page.emulate_media(color_scheme="dark")
    page.goto(f"/p/{Bank().draw('system.block-diagram', 2, 1).code}")
    ink = page.locator(".statement svg > g").first.evaluate("g => getComputedStyle(g).stroke")
    assert min(map(int, ink.strip("rgb()").split(","))) > 200
    assert page.evaluate("document.documentElement.scrollWidth") <= 360


def test_damaged_progress_is_set_aside(page):
    page.goto("/")
    page.evaluate("localStorage.setItem('probgen', '{oops')")
    page.reload()
    expect(page.get_by_role("alert")).to_contain_text("set aside")
    assert page.evaluate("localStorage.getItem('probgen-damaged')") == "{oops"
    page.get_by_text("Start practising").click()
    expect(page.locator(".facts")).to_contain_text("Level 1")
