"use strict";
for (const slider of document.querySelectorAll(".slider")) {
  const frames = slider.closest("figure").querySelectorAll(".frame");
  const readings = slider.querySelectorAll("output span");
  const input = slider.querySelector("input");
  const button = slider.querySelector("button");
  let timer = null;

  const show = () => {
    const at = input.valueAsNumber;
    frames.forEach((frame, i) => frame.classList.toggle("shown", i === at));
    readings.forEach((reading, i) => { reading.hidden = i !== at; });
    input.setAttribute("aria-valuetext", readings[at].textContent);
  };
  const pause = () => {
    clearInterval(timer);
    timer = null;
    button.textContent = "Play";
  };
  const advance = () => {
    input.stepUp();
    show();
    if (input.value === input.max) pause();
  };
  const play = () => {
    input.value = 0;
    show();
    timer = setInterval(advance, 300);
    button.textContent = "Stop";
  };

  input.addEventListener("input", () => { pause(); show(); });
  button.addEventListener("click", () => (timer === null ? play() : pause()));
  show();
}
