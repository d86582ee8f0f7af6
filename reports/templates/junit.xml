<?xml version="1.0" encoding="UTF-8"?>
<testsuites name="luareq" tests="{{ counts.tests }}" failures="{{ counts.failures }}" errors="{{ counts.errors }}">
{% for suite in suites %}
  <testsuite name="{{ suite.name }}" tests="{{ suite.counts.tests }}" failures="{{ suite.counts.failures }}" errors="{{ suite.counts.errors }}" skipped="{{ suite.counts.skipped }}"{% if date %} timestamp="{{ date }}"{% endif %}>
    {# Jenkins takes all before a dot for a package. #}
    {% set class = suite.name|replace(".", "_") %}
    <properties>
    {% for name, value in suite.properties %}
      <property name="{{ name }}" value="{{ value }}"/>
    {% endfor %}
    </properties>
  {% for test in suite.tests %}
    {% if test.problem %}
    <testcase classname="{{ class }}" name="{{ test.name }}"{% if test.problem.file %} file="{{ test.problem.file }}"{% endif %}{% if test.problem.line %} line="{{ test.problem.line }}"{% endif %} time="0">
      {% if test.problem.element == "skipped" %}
      <skipped message="{{ test.problem.message }}"/>
      {% else %}
      <{{ test.problem.element }} type="{{ test.problem.kind }}" message="{{ test.problem.message }}">{{ test.problem.details }}</{{ test.problem.element }}>
      {% endif %}
    </testcase>
    {% else %}
    <testcase classname="{{ class }}" name="{{ test.name }}" time="0"/>
    {% endif %}
  {% endfor %}
  </testsuite>
{% endfor %}
</testsuites>
